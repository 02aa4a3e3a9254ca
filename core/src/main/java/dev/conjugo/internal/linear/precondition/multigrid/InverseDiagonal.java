package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.simd.internal.kernel.BlockRows;

/**
 * The inverses of the diagonal blocks of an upper triangle, by LDLᵀ. A pivot that is rounding error or negative is replaced by
 * a large one, so each is positive definite, and at most the true inverse.
 */
final class InverseDiagonal {
    private static final int GRAIN = 4096;

    private InverseDiagonal() {}

    /** Returns the inverses one after another, each by rows. */
    static double[] of(BlockRows a, Level level, Coupling coupling) {
        int slots = a.size() * a.size();
        double[] inverse = new double[slots * a.rows()];
        level.executor().ranges(a.rows(), GRAIN, (from, to, worker) -> {
            double[] block = new double[slots];
            for (int i = from; i < to; i++) {
                for (int r = 0; r < a.size(); r++) {
                    System.arraycopy(a.value(), a.at(a.start()[i], r), block, a.size() * r, a.size());
                    if (coupling.hasNeighbours()) {
                        block[(a.size() + 1) * r] += coupling.lumped(a.size() * i + r);
                    }
                }
                invert(block, a.size(), level, a.size() * i, inverse, slots * i);
            }
        });
        return inverse;
    }

    private static void invert(double[] block, int size, Level level, int row, double[] inverse, int to) {
        double w0 = level.inversePivot(row, block[0]);
        if (size == 1) {
            inverse[to] = w0;
            return;
        }
        double l10 = block[1] * w0;
        double w1 = level.inversePivot(row + 1, block[size + 1] - l10 * block[1]);
        double w2 = 0;
        double l21 = 0;
        double m20 = 0; // Entry (2, 0) of L⁻¹.
        if (size == 3) {
            double l20 = block[2] * w0;
            double u12 = block[5] - l10 * block[2];
            l21 = u12 * w1;
            w2 = level.inversePivot(row + 2, block[8] - l20 * block[2] - l21 * u12);
            m20 = l21 * l10 - l20;
            inverse[to + 2] = inverse[to + 6] = m20 * w2;
            inverse[to + 5] = inverse[to + 7] = -l21 * w2;
            inverse[to + 8] = w2;
        }
        inverse[to] = w0 + l10 * (l10 * w1) + m20 * (m20 * w2);
        inverse[to + 1] = inverse[to + size] = -l10 * w1 - l21 * (m20 * w2);
        inverse[to + size + 1] = w1 + l21 * (l21 * w2);
    }
}
