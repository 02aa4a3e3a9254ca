package dev.conjugo.internal.eigen;

import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Judges an eigenpair by r = K x − λ M x. It passes if ‖r‖₂ ≤ rtol |λ| ‖M x‖₂, or if r is no more than rounding x leaves, as it must be for a λ of zero. The same has to hold with the rows weighted by their diagonal, so that none is ignored for its units.
 */
final class ConvergenceTest {
    /** The share of |K||x| + |λ||M||x| that counts as rounding. */
    private static final double ROUNDING = 0x1p-47;

    /** How many times rtol the weighted test allows. */
    private static final double SLACK = 8;

    /**
     * What a residual says.
     *
     * @param excess the factor by which it has yet to fall, so that it passes at 1 or less
     * @param relative ‖r‖₂ over |λ| ‖M x‖₂ or, if that is itself rounding error, over ‖|K||x|‖₂
     * @param isZero whether λ is zero but for rounding
     */
    record Finding(double excess, double relative, boolean isZero) {}

    /** About 1/√|kᵢᵢ| times a power of two, or null if the diagonal is not known. */
    final double @Nullable [] weights;

    private final VectorSpace space;
    private final PencilMatrix k;
    private final @Nullable PencilMatrix m;

    private final double rtol;
    private final double[] scratch;

    /** For each pair, the plain and the weighted norm of its rounding error, as last found. */
    private final double[][] floors;

    /** Takes the diagonal that gives the rows' units, if it is known. */
    ConvergenceTest(PencilMatrix k, @Nullable PencilMatrix m, double @Nullable [] diagonal, double rtol, int pairs) {
        this.space = k.space();
        this.k = k;
        this.m = m;
        this.rtol = rtol;
        this.scratch = space.newVector();
        this.floors = new double[pairs][2];
        this.weights = diagonal == null
                ? null
                : Equilibration.roots(
                        Equilibration.reciprocals(diagonal, Norms.unitScale(space.maxAbs(diagonal)), space), space);
    }

    /**
     * Judges pair number j. Its matrix may be shifted, so that r = K x − θ M x where the caller's eigenvalue is λ.
     *
     * @param margin the share of the bounds to allow
     */
    Finding of(int j, double[] x, double[] mx, double[] r, double theta, double lambda, double margin) {
        double plain = space.norm(r);
        double reference = Math.abs(lambda) * space.norm(mx);
        double most = ROUNDING * (k.norm() + Math.abs(theta) * (m == null ? 1 : m.norm())) * space.norm(x);
        double loosest = margin * Math.max(rtol * reference, most);
        if (!(plain <= loosest)) {
            return new Finding(plain / loosest, plain / Math.max(reference, most), false);
        }
        double[] norms = {plain / margin, weighted(r) / margin};
        double[] bounds = {rtol * reference, SLACK * rtol * Math.abs(lambda) * weighted(mx)};
        if (excess(norms, bounds, floors[j]) > 1) {
            double[] sizes = k.magnitudes(x);
            double[] inertia = m == null ? x : m.magnitudes(x);
            Arrays.setAll(sizes, i -> sizes[i] + Math.abs(theta * inertia[i]));
            floors[j][0] = ROUNDING * space.norm(sizes);
            floors[j][1] = ROUNDING * weighted(sizes);
        }
        boolean isZero = reference <= floors[j][0];
        return new Finding(
                excess(norms, bounds, floors[j]),
                plain == 0 ? 0 : plain / (isZero ? floors[j][0] / ROUNDING : reference),
                isZero);
    }

    private static double excess(double[] norms, double[] bounds, double[] floor) {
        double excess = 0;
        for (int i = 0; i < norms.length; i++) {
            excess = norms[i] == 0 ? excess : Math.max(excess, norms[i] / Math.max(bounds[i], floor[i]));
        }
        return excess;
    }

    private double weighted(double[] u) {
        if (weights == null) {
            return 0;
        }
        space.multiply(weights, u, scratch);
        return space.norm(scratch);
    }
}
