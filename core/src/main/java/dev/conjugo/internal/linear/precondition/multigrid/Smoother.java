package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.simd.internal.kernel.Kernels;

/** The two halves of a level's smoothing, each the adjoint of the other. They run on several right-hand sides at once. */
interface Smoother {
    /** Prolongs the coarse solution, one tile at a time, so that a smoother can do so within its own pass. */
    @FunctionalInterface
    interface Correction {
        /** Sets a tile of y to P e, for right-hand side number {@code column}. y is the array of its residual. */
        void prolong(Kernels kernels, int column, double[] y, int tile);
    }

    /** Smooths from zero. It leaves the iterate in one of x and work, and returns the other, which holds the residual. */
    double[][] presmooth(double[][] b, double[][] x, double[][] work, int count);

    /** Corrects the iterate that {@link #presmooth} left, and smooths it into the x given there. */
    void postsmooth(Correction correction);
}
