package dev.conjugo.internal.dense;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Lanes;

/** The innermost loop of a dense factorisation. Longer rows repay more partial sums, and each order has its own bits. */
@FunctionalInterface
public interface InnerProduct {
    /** Returns {@code value} − Σ uₖvₖ over {@code from <= k < to}. */
    double subtract(double value, double[] u, double[] v, int from, int to);

    /** Subtracts term by term, which suits rows of a few entries. */
    static double termByTerm(double value, double[] u, double[] v, int from, int to) {
        double rest = value;
        for (int k = from; k < to; k++) {
            rest -= u[k] * v[k];
        }
        return rest;
    }

    /** Keeps two partial sums, which suits rows of tens of entries. */
    static double twoSums(double value, double[] u, double[] v, int from, int to) {
        double even = 0;
        double odd = 0;
        int k = from;
        for (; k + 1 < to; k += 2) {
            even += u[k] * v[k];
            odd += u[k + 1] * v[k + 1];
        }
        return value - (even + (k < to ? odd + u[k] * v[k] : odd));
    }

    /** Returns the form on the engine's kernels, which suits long rows. It serves one thread. */
    static InnerProduct onKernels(Engine engine) {
        double[] lanes = new double[Lanes.COUNT];
        return (value, u, v, from, to) -> {
            Lanes.clear(lanes, 0);
            engine.kernelsFor(to - from).dense().dot(u, v, from, to, lanes, 0);
            return value - Lanes.total(lanes, 0);
        };
    }
}
