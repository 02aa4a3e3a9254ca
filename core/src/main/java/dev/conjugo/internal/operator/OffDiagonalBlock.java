package dev.conjugo.internal.operator;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.stream.IntStream;

/** The entries of one rank's rows that lie in ghost columns. Only the boundary rows, which have any, are stored. Not thread-safe. */
public final class OffDiagonalBlock {
    /** Boundary rows in a chunk: enough to pay for handing it out. */
    private static final int GRAIN = 4096;

    /** The boundary rows, ascending. */
    public final int[] boundary;

    /** Their entries, with the ghosts counted from 0. */
    public final Csr entries;

    private final Executor executor;
    private final Executor.Chunk multiplyChunk = this::multiplyChunk;
    private final double[] product;
    private double[] ghosts = {};

    /** Takes rows whose own columns come first. */
    public OffDiagonalBlock(BlockCsr a, Executor executor) {
        int size = a.height();
        int[] nodes = IntStream.range(0, a.rows())
                .filter(i -> a.endOfSquare(i) < a.start()[i + 1])
                .toArray();
        int[] start = new int[size * nodes.length + 1];
        this.boundary = new int[size * nodes.length];
        for (int b = 0; b < boundary.length; b++) {
            int i = nodes[b / size];
            boundary[b] = size * i + b % size;
            start[b + 1] = start[b] + size * (a.start()[i + 1] - a.endOfSquare(i));
        }
        this.entries = Csr.allocate(
                boundary.length, size * (a.columns() - a.rows()), start, start[boundary.length], Executor.SERIAL);
        for (int b = 0; b < boundary.length; b++) {
            int length = entries.length(b);
            int first = a.start()[nodes[b / size] + 1] - length / size;
            System.arraycopy(a.value(), a.offset(boundary[b] + 1) - length, entries.value(), start[b], length);
            for (int k = 0; k < length; k++) {
                entries.column()[start[b] + k] = size * (a.column()[first + k / size] - a.rows()) + k % size;
            }
        }
        this.executor = executor;
        this.product = new double[boundary.length];
    }

    /** Returns the product with the ghosts' values, for each boundary row, in an array that the next call overwrites. */
    public double[] multiply(double[] values) {
        ghosts = values;
        executor.run(Executor.chunks(boundary.length, GRAIN), multiplyChunk);
        return product;
    }

    private void multiplyChunk(int chunk, int worker) {
        entries.multiply(
                ghosts, product, chunk * GRAIN, chunk * GRAIN + Math.min(GRAIN, boundary.length - chunk * GRAIN));
    }
}
