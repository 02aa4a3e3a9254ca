package dev.conjugo.internal.dense;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Lanes;

/** The innermost loop of a dense factorisation. Each order of summation has its own bits. */
@FunctionalInterface
public interface InnerProduct {
    /** Returns {@code value} − Σ uₖvₖ over {@code from <= k < to}. */
    double subtract(double value, double[] u, double[] v, int from, int to);

    /** Subtracts term by term, which is the fastest way up to tens of entries. */
    static double termByTerm(double value, double[] u, double[] v, int from, int to) {
        double rest = value;
        for (int k = from; k < to; k++) {
            rest -= u[k] * v[k];
        }
        return rest;
    }

    /** Keeps one sum of the even terms and one of the odd. Multigrid's coarsest level rounds this way. */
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

    /** Returns the form on the engine's kernels, which is nearly three times as fast on 700 rows. It serves one thread. */
    static InnerProduct onKernels(Engine engine) {
        double[] lanes = new double[Lanes.COUNT];
        return (value, u, v, from, to) -> {
            Lanes.clear(lanes, 0);
            engine.kernelsFor(to - from).dense().dot(u, v, from, to, lanes, 0);
            return value - Lanes.total(lanes, 0);
        };
    }
}
