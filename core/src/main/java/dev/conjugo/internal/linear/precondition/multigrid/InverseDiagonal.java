package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.simd.internal.layout.UpperTriangle;

/**
 * The inverses of the diagonal blocks of an upper triangle, by LDLᵀ. A pivot that is rounding error or negative is replaced by
 * a large one, so each is positive definite, and at most the true inverse.
 */
final class InverseDiagonal {
    private static final int GRAIN = 1024;

    private InverseDiagonal() {}

    /** Returns the inverses one after another, each by rows. */
    static double[] of(UpperTriangle a, Level level, Coupling coupling) {
        int slots = a.size() * a.size();
        double[] inverse = new double[slots * a.rows()];
        level.executor().ranges(a.rows(), GRAIN, (from, to, worker) -> {
            a.copyDiagonal(from, to, inverse);
            for (int i = from; i < to; i++) {
                for (int r = 0; r < a.size() && coupling.hasNeighbours(); r++) {
                    inverse[slots * i + (a.size() + 1) * r] += coupling.lumped(a.size() * i + r);
                }
                invert(inverse, slots * i, a.size(), level, a.size() * i);
            }
        });
        return inverse;
    }

    /** Replaces the block at this place, of which the upper triangle is given, by its inverse. */
    private static void invert(double[] block, int at, int size, Level level, int row) {
        double w0 = level.inversePivot(row, block[at]);
        if (size == 1) {
            block[at] = w0;
            return;
        }
        double l10 = block[at + 1] * w0;
        double w1 = level.inversePivot(row + 1, block[at + size + 1] - l10 * block[at + 1]);
        double w2 = 0;
        double l21 = 0;
        double m20 = 0; // Entry (2, 0) of L⁻¹.
        if (size == 3) {
            double l20 = block[at + 2] * w0;
            double u12 = block[at + 5] - l10 * block[at + 2];
            l21 = u12 * w1;
            w2 = level.inversePivot(row + 2, block[at + 8] - l20 * block[at + 2] - l21 * u12);
            m20 = l21 * l10 - l20;
            block[at + 2] = block[at + 6] = m20 * w2;
            block[at + 5] = block[at + 7] = -l21 * w2;
            block[at + 8] = w2;
        }
        block[at] = w0 + l10 * (l10 * w1) + m20 * (m20 * w2);
        block[at + 1] = block[at + size] = -l10 * w1 - l21 * (m20 * w2);
        block[at + size + 1] = w1 + l21 * (l21 * w2);
    }
}
