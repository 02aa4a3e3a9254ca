package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.OperatorProbes;
import dev.conjugo.internal.parallel.VectorSpace;

/** How much of a residual the rounding of x and of the product can account for. It is proportional to |A||x| + |b|. */
final class RoundingError {
    /** The spacing of the doubles at 1. */
    private static final double EPSILON = 0x1p-52;

    /** The multiple of ε that a row of an operator may be off by. Probes see only part of its size. */
    private static final double OPERATOR_ROW = 32;

    private RoundingError() {}

    /** Returns a 2-norm that the residual of a correctly rounded solution near x would stay within. */
    static double norm(LinearSystem system, double[] b, double[] x) {
        return (system.stored() == null ? 8 : 2) * EPSILON * system.space().norm(sizes(system, b, x));
    }

    /** Zeroes the entries of r that rounding accounts for, which no correction could remove. */
    static void drop(LinearSystem system, double[] b, double[] x, double[] r) {
        double[] sizes = sizes(system, b, x);
        Formulation formulation = system.formulation();
        int[] start = formulation == null ? null : formulation.given().csr().start();
        system.space().sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                // The errors of a sum's terms add like a random walk.
                double multiple = start == null ? OPERATOR_ROW : 2 + Math.sqrt(start[i + 1] - start[i]);
                r[i] = Math.abs(r[i]) <= multiple * EPSILON * sizes[i] ? 0 : r[i];
            }
        });
    }

    /** Returns |A||x| + |b|, or 0 where that overflows. */
    private static double[] sizes(LinearSystem system, double[] b, double[] x) {
        VectorSpace space = system.space();
        Formulation formulation = system.formulation();
        double[] sizes = formulation == null ? OperatorProbes.rowSizes(system.operator(), space, x) : space.newVector();
        if (formulation != null) {
            formulation.given().multiplyMagnitudes(x, sizes, space);
        }
        for (int i = 0; i < sizes.length; i++) {
            sizes[i] = Double.isFinite(sizes[i]) ? sizes[i] + Math.abs(b[i]) : 0;
        }
        return sizes;
    }
}
