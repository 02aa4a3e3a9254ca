package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.dense.PseudoRandom;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import org.jspecify.annotations.Nullable;

/** What products with pseudo-random vectors tell of an operator whose entries are unknown. The vectors never vary. */
public final class OperatorProbes {
    /** Products for the sizes of the rows. A row looks a thousand times too small in all four once in 10¹² rows. */
    private static final int SIZE_PROBES = 4;

    /** The steps of balancing. Each halves the orders of magnitude by which a row is still off. */
    private static final int BALANCING_STEPS = 8;

    private OperatorProbes() {}

    /** Returns an estimate of |A| |x|, from below, where a null x stands for ones. */
    public static double[] rowSizes(Operator a, VectorSpace space, double @Nullable [] x) {
        double[] sizes = space.newVector();
        double[] product = space.newVector();
        for (int probe = 0; probe < SIZE_PROBES; probe++) {
            double[] v = vector(probe, space);
            if (x != null) {
                space.multiply(x, v, v);
            }
            a.apply(v, product);
            for (int i = 0; i < sizes.length; i++) {
                sizes[i] = Math.max(sizes[i], Math.abs(product[i]));
            }
        }
        return sizes;
    }

    /**
     * Returns magnitudes D for which the rows of D^(−1/2) A D^(−1/2) have about the same size, by Ruiz's iteration on
     * estimated sizes (Bradley and Murray, 2011). The operator is symmetric, and its rows have these sizes.
     */
    static double[] balance(Operator a, double[] sizes, VectorSpace space) {
        double unit = Norms.unitScale(space.maxAbs(sizes));
        double[] d = sizes.clone();
        for (int step = 0; step < BALANCING_STEPS; step++) {
            double[] weights = Equilibration.roots(Equilibration.reciprocals(d, unit, space), space);
            double[] scaled = rowSizes(a, space, weights);
            for (int i = 0; i < d.length; i++) {
                d[i] = Double.isFinite(scaled[i]) ? scaled[i] / weights[i] : d[i];
            }
        }
        return d;
    }

    /** Compares u·Av with v·Au, and looks at the signs of u·Au and v·Av. */
    static Form form(Operator a, VectorSpace space) {
        double[] u = vector(0, space);
        double[] v = vector(1, space);
        double[] au = space.newVector();
        double[] av = space.newVector();
        double first = a.applyAndDot(u, au);
        double second = a.applyAndDot(v, av);
        // With entries near 1 in size, the dot product of a random vector with w is about ‖w‖₂.
        double gap = Math.abs(space.dot(u, av) - space.dot(v, au));
        boolean symmetric = gap <= Asymmetry.TOLERANCE * (space.norm(au) + space.norm(av));
        return new Form(symmetric, symmetric && first < 0 && second < 0);
    }

    /** How an operator appears. */
    record Form(boolean symmetric, boolean negative) {}

    private static double[] vector(int probe, VectorSpace space) {
        double[] v = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                v[i] = PseudoRandom.uniform(((long) probe << 32) + i);
            }
        });
        return v;
    }
}
