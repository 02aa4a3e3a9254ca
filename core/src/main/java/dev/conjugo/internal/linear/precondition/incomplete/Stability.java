package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.SplittableRandom;

/**
 * Tests of incomplete factors M against their matrix A. Acceptable pivots do not rule out triangular solves that grow
 * without bound, so each test applies M⁻¹ to fixed pseudo-random numbers and sees what A makes of the result.
 */
final class Stability {
    /** The largest eigenvalue of M⁻¹A allowed. A sound factor has about 2; a lower limit trades more shift for it. */
    private static final double LARGEST_EIGENVALUE = 16;

    /** Steps of the power method, each as costly as an iteration. Three raise a lone offender above 10⁶ others. */
    private static final int STEPS = 3;

    /** The growth allowed in A M⁻¹. Krylov methods cope with a few large values, until rounding takes their digits. */
    private static final double LARGEST_GROWTH = 1e7;

    private static final long SEED = 1977;

    private Stability() {}

    /** Returns, for symmetric factors, whether the power method finds no large eigenvalue of M⁻¹A. */
    static boolean holdsInEnergy(LinearSystem system, UnitDiagonal scaled, TriangularFactors factors) {
        VectorSpace space = system.space();
        double[] z = noise(scaled.roots);
        double[] r = space.newVector();
        double[] q = space.newVector();
        system.product().apply(z, q);
        for (int step = 0; step < STEPS; step++) {
            space.scale(Norms.unitScale(space.maxAbs(q)), q, r);
            factors.solve(r, z);
            if (!(system.product().applyAndDot(z, q) <= LARGEST_EIGENVALUE * space.dot(r, z))) {
                return false;
            }
        }
        return true;
    }

    /** Returns, for any factors, whether A M⁻¹ keeps a vector's size, measured in each row's own units. */
    static boolean holdsInResidual(PivotMagnitudes scaled, TriangularFactors factors) {
        double[] units = scaled.rowUnits();
        double[] r = noise(units);
        double[] z = new double[r.length];
        factors.solve(r, z);
        scaled.executor.ranges(r.length, Triangles.GRAIN, (from, to, worker) -> scaled.a.multiply(z, r, from, to));
        for (int i = 0; i < r.length; i++) {
            if (!(Math.abs(r[i]) <= LARGEST_GROWTH * units[i] && Double.isFinite(z[i]))) {
                return false;
            }
        }
        return true;
    }

    private static double[] noise(double[] magnitudes) {
        SplittableRandom random = new SplittableRandom(SEED);
        double[] v = new double[magnitudes.length];
        for (int i = 0; i < v.length; i++) {
            v[i] = (random.nextLong() >> 11) * 0x1p-52 * magnitudes[i];
        }
        return v;
    }
}
