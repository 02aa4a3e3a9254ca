package dev.conjugo.internal.linear.precondition.multigrid;

import java.util.Arrays;

/** An approximate solve with one level's matrix, which is linear, symmetric and positive semidefinite. */
interface Cycle {
    /** Allocates the work vectors of this level and those below it, for this many right-hand sides. */
    default void reserve(int count) {}

    /** x ≈ A⁻¹ b, for the first {@code count} pairs, which must have been reserved. */
    void run(double[][] b, double[][] x, int count);

    /** Returns these work vectors, with more added if there are fewer than {@code count}. */
    static double[][] atLeast(int count, double[][] vectors, int size) {
        if (vectors.length >= count) {
            return vectors;
        }
        double[][] more = Arrays.copyOf(vectors, count);
        for (int c = vectors.length; c < count; c++) {
            more[c] = new double[size];
        }
        return more;
    }
}
