package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.SolutionBasis;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.Objects;

/** The present x for one right-hand side, with its assessment, and the best x so far. */
final class Approximation {
    final RightHandSide rhs;
    final Vectors v;

    private final LinearSystem system;
    private final StoppingCriterion criterion;
    private final VectorSpace space;
    private final double[] callersX;
    private Assessment present = Assessment.EXACT;
    private Assessment guess = Assessment.EXACT;
    private Assessment previous = Assessment.EXACT;
    private Assessment best = Assessment.NON_FINITE;

    /** The arrays, which outlast a solve. d is a run's correction. */
    static final class Vectors {
        final double[] b;
        final double[] r;
        double[] x;
        double[] d;

        /** Most solves never need it. */
        double[] best = {};

        Vectors(VectorSpace space) {
            b = space.newVector();
            r = space.newVector();
            x = space.newVector();
            d = space.newVector();
        }
    }

    /** The guess is read from {@code callersX}, which nothing writes until {@link #export}. */
    Approximation(RightHandSide rhs, Vectors v, double[] callersX) {
        this.rhs = rhs;
        this.v = v;
        this.system = rhs.system;
        this.criterion = rhs.criterion;
        this.space = system.space();
        this.callersX = callersX;
    }

    Assessment present() {
        return present;
    }

    /** Returns whether x needs no more work. */
    boolean passes() {
        return criterion.isContent(present.distance(), present.equilibrated());
    }

    /** Returns whether x meets the criterion, although more work on it may still be planned. */
    boolean isAcceptable() {
        return present.distance() <= criterion.tolerance();
    }

    /** Makes the caller's guess the present x, or zero if b is. */
    void takeGuess() {
        if (criterion.bNorm() == 0) {
            space.fill(0, v.x);
            return;
        }
        system.unknowns().numbering().toInternal(callersX, v.x);
        space.scale(rhs.scale, v.x, v.x);
        present = rhs.assess(v.x);
        guess = present;
    }

    /** Makes x + factor·d the present x, or returns false if that or its residual is not finite. */
    boolean advance(double factor) {
        space.waxpby(1, v.x, factor, v.d, v.d);
        return accept();
    }

    /** Makes d the present x and leaves the old one in d, or returns false if d or its residual is not finite. */
    private boolean accept() {
        int[] apart = rhs.rowsSolvedApart();
        if (apart != null) {
            Objects.requireNonNull(system.formulation()).given().relax(apart, v.b, v.d);
        }
        Assessment candidate = rhs.assess(v.d);
        if (candidate.isFinite()) {
            swap();
            previous = present;
            present = candidate;
        }
        return candidate.isFinite();
    }

    /** Accepts d as an improved guess, or keeps x and its residual. */
    void acceptOrStay() {
        if (!accept()) {
            present = rhs.assess(v.x);
        }
    }

    /** Returns a new vector with the change that was last accepted. */
    double[] lastStep() {
        double[] step = space.newVector();
        space.waxpby(1, v.x, -1, v.d, step);
        return step;
    }

    private void swap() {
        double[] old = v.x;
        v.x = v.d;
        v.d = old;
    }

    /**
     * Judges x again now that more is known of the system. The last step is taken back if it did harm, and all steps if
     * they chased an inconsistent b so far along a null vector that rounding would now hide the rest.
     */
    void reassess() {
        if (previous.norm() < present.norm()) {
            swap();
        }
        present = rhs.assess(v.x);
        if (present.unreachable() > 0 && RoundingError.norm(system, v.b, v.x) > criterion.tolerance()) {
            takeGuess();
            best = Assessment.NON_FINITE;
        }
        previous = present;
    }

    /** Saves x if it is the best so far, since the next run may end worse than it began. */
    void remember() {
        if (present.distance() < best.distance()) {
            v.best = v.best.length == v.x.length ? v.best : space.newVector();
            space.copy(v.x, v.best);
            best = present;
        }
    }

    /**
     * Goes back to the best x seen, which may be the guess.
     *
     * @param allowance how many times the guess's residual the present x may have, and still count as the better
     */
    void settle(double allowance) {
        if (best.distance() < present.distance() && !present.leastSquares()) {
            space.copy(v.best, v.x);
            present = rhs.assess(v.x);
        }
        if (present.norm() > Math.max(allowance * guess.norm(), criterion.tolerance())
                || (present.distance() > allowance * guess.distance() && !present.leastSquares())) {
            takeGuess();
        }
    }

    /** Returns whether the residual is larger than both the guess's and the tolerance. */
    boolean hasRisen() {
        return present.norm() > Math.max(guess.norm(), criterion.tolerance());
    }

    /** Writes x to the caller's array, which is left alone if not even its own residual was finite. */
    void export() {
        if (present.isFinite()) {
            space.scale(1 / rhs.scale, v.x, v.d);
            system.unknowns().numbering().toCallers(v.d, callersX);
        }
    }

    /** Adds x to the earlier solutions, without the unknowns that are solved apart. This uses up b and x. */
    void addTo(SolutionBasis earlier) {
        int[] apart = rhs.rowsSolvedApart();
        if (apart != null) {
            for (int i : apart) {
                v.x[i] = 0;
            }
            system.operator().apply(v.x, v.b);
        }
        earlier.add(system.operator(), v.x, v.b, v.r);
    }
}
