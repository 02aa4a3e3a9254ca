package dev.conjugo.internal.operator;

import static dev.conjugo.simd.internal.kernel.ProductKernels.MULTIVECTOR;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** The operands of several products, interleaved so that one register holds the same entry of each. */
final class Multivector implements Executor.Chunk {
    /** Rows interleaved at a time: their part of the multivector stays in L1 while each vector is copied in or out. */
    private static final int STRIP = 256;

    private static final int GRAIN = 32 * STRIP;

    final double[] x;
    final double[] y;
    private double[][] sources = {};
    private int count;

    Multivector(int rows, int columns) {
        x = new double[MULTIVECTOR * columns];
        y = new double[MULTIVECTOR * rows];
    }

    static boolean fits(int vectors, int rows, int columns) {
        return vectors <= MULTIVECTOR && Math.max(rows, columns) <= Csr.MAX_SIZE / MULTIVECTOR;
    }

    /** Copies the first vectors into x. The lanes beyond them keep old values, whose products nobody reads. */
    void pack(double[][] vectors, int first, Executor executor) {
        sources = vectors;
        count = first;
        executor.run(Executor.chunks(x.length / MULTIVECTOR, GRAIN), this);
    }

    @Override
    public void run(int chunk, int worker) {
        int to = Math.min(x.length / MULTIVECTOR, (chunk + 1) * GRAIN);
        for (int from = chunk * GRAIN; from < to; from += STRIP) {
            for (int c = 0; c < count; c++) {
                double[] source = sources[c];
                for (int i = from, end = Math.min(to, from + STRIP); i < end; i++) {
                    x[MULTIVECTOR * i + c] = source[i];
                }
            }
        }
    }

    /** Copies the rows {@code first <= i < to} of y out. */
    void unpack(double[][] vectors, int wanted, int first, int to) {
        for (int from = first; from < to; from += STRIP) {
            for (int c = 0; c < wanted; c++) {
                double[] target = vectors[c];
                for (int i = from, end = Math.min(to, from + STRIP); i < end; i++) {
                    target[i] = y[MULTIVECTOR * i + c];
                }
            }
        }
    }
}
