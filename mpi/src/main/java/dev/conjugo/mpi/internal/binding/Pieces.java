package dev.conjugo.mpi.internal.binding;

/** A buffer with a piece for each rank, and the pieces' lengths and places as MPI's vector collectives take them. */
public record Pieces(Buffer data, Buffer counts, Buffer starts) implements AutoCloseable {
    /** The last piece must end last. */
    public static Pieces of(int[] counts, int[] starts) {
        int last = counts.length - 1;
        return new Pieces(new Buffer((long) starts[last] + counts[last]), Buffer.of(counts), Buffer.of(starts));
    }

    @Override
    public void close() {
        data.close();
        counts.close();
        starts.close();
    }
}
