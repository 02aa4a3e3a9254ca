package dev.conjugo.internal.eigen;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides, during one run, when σ should change. Inverting separates eigenvalues only if σ lies below them, and about
 * as near as they are to each other. Those that have converged need no separating, so σ may pass them.
 */
final class ShiftRule {
    /** S is indefinite enough to shift further once θ₁ is below zero by this share of the block's spread. */
    private static final double INDEFINITE = 0.125;

    /** σ is worth raising once θ₁ is this many times that spread, and so many iterations have left so much to gain. */
    private static final double CLUSTERED = 2;

    private static final int SLOW_STEPS = 16;
    private static final double SLOW_EXCESS = 100;

    /** The least share of θ₁ that raising σ leaves, since the spread is 0 inside a repeated eigenvalue. */
    private static final double LEAST_LEFT = 1.0 / 64;

    private final Shift shift;
    private final Subspace basis;
    private final PencilMatrix s;

    /** The Ritz values after each step. */
    private final List<double[]> history = new ArrayList<>();

    ShiftRule(Shift shift, Subspace basis, PencilMatrix s) {
        this.shift = shift;
        this.basis = basis;
        this.s = s;
    }

    /**
     * Notes a step, and returns a better shift if there is one.
     *
     * @param worst the factor by which the wanted residuals have yet to fall
     * @param passable how many of the lowest pairs σ may pass
     */
    @Nullable
    Shift after(double worst, int passable) {
        history.add(basis.theta);
        int first = shift.passed();
        double lowest = basis.theta[first];
        if (lowest < 0) {
            return lowest < -INDEFINITE * spread(first) && lowest < -noise(first) ? moved(2 * lowest) : null;
        }
        if (history.size() <= SLOW_STEPS || worst <= SLOW_EXCESS) {
            return null;
        }
        Shift raised = raisedTo(first);
        return raised == null && passable > first ? raisedTo(passable) : raised;
    }

    /** Forgets the steps so far, which say nothing of the pace under another preconditioner. */
    void forget() {
        history.clear();
    }

    /** Returns a shift just below the Ritz values from number j on, if they are a cluster that has stopped moving. */
    private @Nullable Shift raisedTo(int j) {
        double lowest = basis.theta[j];
        double left = Math.max(spread(j), LEAST_LEFT * lowest);
        // θ is only an upper bound. It has about as far to fall as it fell in the second half of the run.
        double[] midway = history.get(history.size() / 2);
        boolean isSettled = midway[j] - lowest < left;
        return lowest > CLUSTERED * spread(j) && isSettled && lowest > noise(j) ? moved(lowest - left) : null;
    }

    private Shift moved(double by) {
        int below = (int) Arrays.stream(basis.theta).filter(theta -> theta < by).count();
        return new Shift(shift.sigma() + by, below);
    }

    private double spread(int first) {
        return basis.theta[basis.theta.length - 1] - basis.theta[first];
    }

    /** Returns the size of θ that the rounding of single precision may leave in place of zero. */
    private double noise(int j) {
        double[] x = basis.v[j];
        double[] magnitudes = s.magnitudes(x);
        Arrays.setAll(magnitudes, i -> Math.copySign(magnitudes[i], x[i]));
        return 0x1p-24 * s.space().dot(magnitudes, x);
    }
}
