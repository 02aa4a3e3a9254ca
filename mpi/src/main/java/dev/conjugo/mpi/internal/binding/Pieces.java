package dev.conjugo.mpi.internal.binding;

/** A buffer with a piece for each rank, and the pieces' lengths and places as MPI's vector collectives take them. */
public record Pieces(Buffer data, Buffer counts, Buffer starts) implements AutoCloseable {
    /** Allocates a buffer that ends with the last rank's piece, so no other piece may lie beyond that one. */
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
