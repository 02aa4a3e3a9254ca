package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.parallel.VectorSpace;
import java.util.Arrays;

/** An approximate solve with one level's matrix, which is linear, symmetric and positive semidefinite. */
interface Cycle {
    /** Allocates the work vectors of this level and those below it, for this many right-hand sides. */
    default void reserve(int count) {}

    /** x ≈ A⁻¹ b, for the first {@code count} pairs, which must have been reserved. */
    void run(double[][] b, double[][] x, int count);

    /** Returns these work vectors, with more added if there are fewer than {@code count}. */
    static double[][] atLeast(int count, double[][] vectors, VectorSpace space) {
        if (vectors.length >= count) {
            return vectors;
        }
        double[][] more = Arrays.copyOf(vectors, count);
        for (int c = vectors.length; c < count; c++) {
            more[c] = space.newVector();
        }
        return more;
    }
}
