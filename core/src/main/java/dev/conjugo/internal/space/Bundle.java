package dev.conjugo.internal.space;

import static dev.conjugo.simd.internal.kernel.ProductKernels.BUNDLE;

import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;

/** The operands of several products, interleaved so that one register holds the same entry of each. */
final class Bundle implements Loop.Chunk {
    /** Rows interleaved at a time: their part of the bundle stays in L1 while each vector is copied in or out. */
    private static final int STRIP = 256;

    private static final int GRAIN = 32 * STRIP;

    final double[] x;
    final double[] y;
    private double[][] sources = {};
    private int count;

    Bundle(int rows, int columns) {
        x = new double[BUNDLE * columns];
        y = new double[BUNDLE * rows];
    }

    static boolean fits(int vectors, int rows, int columns) {
        return vectors <= BUNDLE && Math.max(rows, columns) <= Csr.MAX_SIZE / BUNDLE;
    }

    /** Copies the first vectors into x. The lanes beyond them keep old values, whose products nobody reads. */
    void pack(double[][] vectors, int first, Loop loop) {
        sources = vectors;
        count = first;
        loop.run(Loop.chunks(x.length / BUNDLE, GRAIN), this);
    }

    @Override
    public void run(int chunk, int worker) {
        int to = Math.min(x.length / BUNDLE, (chunk + 1) * GRAIN);
        for (int from = chunk * GRAIN; from < to; from += STRIP) {
            for (int c = 0; c < count; c++) {
                double[] source = sources[c];
                for (int i = from, end = Math.min(to, from + STRIP); i < end; i++) {
                    x[BUNDLE * i + c] = source[i];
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
                    target[i] = y[BUNDLE * i + c];
                }
            }
        }
    }
}
