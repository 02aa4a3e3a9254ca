package dev.conjugo.simd.internal.kernel;

/** Passes over the elements {@code from <= i < to} of dense vectors. Reductions add into {@link Lanes}. */
public interface DenseKernels {
    /** Adds x·y to sum number {@code index}. */
    void dot(double[] x, double[] y, int from, int to, double[] lanes, int index);

    /** y += a x. */
    void axpy(double a, double[] x, double[] y, int from, int to);

    /** z = a x + b y, where z may be x or y. */
    void waxpby(double a, double[] x, double b, double[] y, double[] z, int from, int to);

    /** y += a x, then adds y·w to sum 0, where w may be y. */
    void axpyDot(double a, double[] x, double[] y, double[] w, int from, int to, double[] lanes);

    /** r += a q, then adds r·r to sum 0 and r·(w∘r) to sum 1. */
    void axpyWeightedSquares(double a, double[] q, double[] r, double[] w, int from, int to, double[] lanes);

    /** x += alpha p, then p = z + beta p. */
    void axpyZpbx(double alpha, double beta, double[] z, double[] p, double[] x, int from, int to);

    /** x += alpha p, then p = w∘r + beta p. */
    void axpyWeightedZpbx(double alpha, double beta, double[] w, double[] r, double[] p, double[] x, int from, int to);
}
