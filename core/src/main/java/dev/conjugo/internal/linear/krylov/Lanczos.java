package dev.conjugo.internal.linear.krylov;

import dev.conjugo.linear.Spectrum;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.Arrays;
import java.util.Optional;

/**
 * The Lanczos matrix that CG's coefficients define, T = L D Lᵀ with Dₖ = 1/αₖ and Lₖ² = βₖ. Its eigenvalues approach
 * those of the preconditioned matrix from inside. Bisection works on the factors, which fix even the smallest eigenvalue
 * to high relative accuracy.
 */
public final class Lanczos {
    /** Bisection stops when its bounds agree to this many bits of 52. */
    private static final int BITS = 36;

    private final double[] alpha;
    private final double[] beta;
    private int steps;

    /** Keeps the first {@code capacity} steps. */
    public Lanczos(int capacity) {
        this(new double[capacity], new double[capacity], 0);
    }

    private Lanczos(double[] alpha, double[] beta, int steps) {
        this.alpha = alpha;
        this.beta = beta;
        this.steps = steps;
    }

    /** Adds an iteration's step length, and the β that made its direction. */
    public void add(double stepLength, double directionWeight) {
        if (steps < alpha.length) {
            alpha[steps] = stepLength;
            beta[steps++] = directionWeight;
        }
    }

    public int steps() {
        return steps;
    }

    public void clear() {
        steps = 0;
    }

    public Lanczos copy() {
        return new Lanczos(Arrays.copyOf(alpha, steps), Arrays.copyOf(beta, steps), steps);
    }

    public Optional<Spectrum> spectrum() {
        if (steps == 0) {
            return Optional.empty();
        }
        double scale = Norms.unitScale(alpha[0]);
        double smallest = eigenvalue(0, scale) * scale;
        double largest = eigenvalue(steps - 1, scale) * scale;
        boolean valid = smallest > 0 && smallest <= largest && Double.isFinite(largest);
        return valid ? Optional.of(new Spectrum(smallest, largest)) : Optional.empty();
    }

    /** Bisects on the bits of the positive doubles, which order as the numbers do. */
    private double eigenvalue(int index, double scale) {
        long low = 0;
        long high = Double.doubleToLongBits(0x1p500);
        while (high - low > 1L << (52 - BITS)) {
            long middle = (low + high) >>> 1;
            if (countBelow(Double.longBitsToDouble(middle), scale) > index) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return Double.longBitsToDouble((low + high) >>> 1);
    }

    /** Counts the negative pivots of T/scale − shift, by the stationary qd transform. */
    private int countBelow(double shift, double scale) {
        int count = 0;
        double s = -shift;
        for (int k = 0; k < steps; k++) {
            double d = 1 / (scale * alpha[k]);
            double pivot = d + s;
            count += pivot < 0 ? 1 : 0;
            double ratio = s / pivot;
            s = k + 1 < steps ? (Double.isNaN(ratio) ? 1 : ratio) * d * beta[k + 1] - shift : 0;
        }
        return count;
    }
}
