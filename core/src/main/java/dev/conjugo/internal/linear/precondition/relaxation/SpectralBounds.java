package dev.conjugo.internal.linear.precondition.relaxation;

import dev.conjugo.internal.dense.PseudoRandom;
import dev.conjugo.internal.linear.krylov.Lanczos;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Spectrum;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.csr.Csr;

/** Bounds on the spectrum of W A, for a symmetric A and a positive diagonal W such as Jacobi's. */
public final class SpectralBounds {
    /** Lanczos approaches the largest eigenvalue from below. More margin is safer, and wastes more of a polynomial. */
    private static final double MARGIN = 1.1;

    /** The fall in r·Wr at which the Krylov space is exhausted, and further steps would only follow rounding. */
    private static final double EXHAUSTED = 0x1p-60;

    private SpectralBounds() {}

    /** Returns the largest absolute row sum of W A, which no eigenvalue exceeds. */
    public static double gershgorin(Csr a, double[] weights, VectorSpace space) {
        int[] start = a.start();
        double[] value = a.value();
        double[] sums = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = start[i]; k < start[i + 1]; k++) {
                    sum += Math.abs(value[k]);
                }
                sums[i] = weights[i] * sum;
            }
        });
        return space.maxAbs(sums);
    }

    /**
     * Runs CG on a fixed pseudo-random vector, at one product more than {@code steps}.
     *
     * @param bound a proven upper bound, such as {@link #gershgorin}'s, or infinity
     * @return the smallest Ritz value, and the largest with a safety margin but at most the bound
     */
    public static Spectrum estimate(Operator a, double[] weights, VectorSpace space, int steps, double bound) {
        double[] r = space.newVector();
        double[] p = noise(weights, space);
        double[] q = space.newVector();
        // Starting in the range of A keeps CG clear of a null space, and favours the top of the spectrum.
        a.apply(p, r);
        space.scale(Norms.unitScale(space.maxAbs(r)), r, r);
        double[] squares = new double[2];
        space.axpyWeightedSquares(0, q, r, weights, squares);

        Lanczos lanczos = new Lanczos(steps);
        double first = squares[1];
        double previous = Double.POSITIVE_INFINITY;
        boolean definite = true;
        for (int k = 0; k < steps && definite && squares[1] > EXHAUSTED * first; k++) {
            space.engine().executor().checkpoint();
            double rho = squares[1];
            double beta = rho / previous;
            space.sweep((kernels, from, to, lanes) -> weightedRPlusBetaP(beta, weights, r, p, from, to));
            double curvature = a.applyAndDot(p, q);
            definite = curvature > 0;
            if (definite) {
                lanczos.add(rho / curvature, beta);
                space.axpyWeightedSquares(-rho / curvature, q, r, weights, squares);
                previous = rho;
            }
        }
        Spectrum ritz = lanczos.spectrum().orElse(new Spectrum(1, 1));
        boolean bounded = bound > 0 && Double.isFinite(bound);
        double guess = definite || !bounded ? MARGIN * ritz.largest() : bound;
        double upper = bounded ? Math.min(guess, bound) : guess;
        return new Spectrum(Math.min(ritz.smallest(), upper), upper);
    }

    /** Returns noise times about √W, so that every eigenvector has a like share in it whatever the units of the rows. */
    private static double[] noise(double[] weights, VectorSpace space) {
        int top = Math.getExponent(space.maxAbs(weights));
        double[] v = space.newVector();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {

                long exponent = Math.max(1, 1023 + ((Math.getExponent(weights[i]) - top) >> 1));
                v[i] = PseudoRandom.uniform(i) * Double.longBitsToDouble(exponent << 52);
            }
        });
        return v;
    }

    private static void weightedRPlusBetaP(double beta, double[] w, double[] r, double[] p, int from, int to) {
        for (int i = from; i < to; i++) {
            p[i] = w[i] * r[i] + beta * p[i];
        }
    }
}
