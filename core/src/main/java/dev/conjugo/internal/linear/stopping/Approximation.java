package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.linear.system.Equilibration.Scales;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.SolutionBasis;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One right-hand side with its present x, that x's true residual, and the best x so far. The vectors are the caller's
 * times a power of two that brings b near 1, in the internal numbering.
 */
final class Approximation {
    /** A b that keeps less than this share outside the null space keeps only the rounding error of the projection. */
    private static final double PROJECTION_NOISE = 0x1p-51;

    /** A b with less than this share in the null space is consistent but for rounding. */
    private static final double CONSISTENT = 0x1p-44;

    /** With the reducible part of a residual this far within the tolerance, only the rest can be what fails it. */
    private static final double NEGLIGIBLE = 0.25;

    final LinearSystem system;
    final StoppingCriterion criterion;
    final Deflation deflation;
    final Vectors v;
    final double scale;
    final double removedFraction;

    private final VectorSpace space;
    private final double[] callersX;
    private final boolean probes;
    private boolean unitsKnown;
    private Assessment present = Assessment.EXACT;
    private Assessment guess = Assessment.EXACT;
    private Assessment previous = Assessment.EXACT;
    private Assessment best = Assessment.NON_FINITE;

    /** The arrays, which outlast a solve. r is the residual as the next run should see it, and d that run's correction. */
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

    /** Takes the caller's b. The guess is read from {@code callersX}, which nothing writes until {@link #export}. */
    Approximation(
            Settings settings,
            LinearSystem system,
            Method method,
            StoppingCriterion criterion,
            Vectors v,
            double[] callersB,
            double[] callersX) {
        this.system = system;
        this.criterion = criterion;
        this.v = v;
        this.space = system.space();
        this.callersX = callersX;
        this.probes = settings.equilibrate;
        this.unitsKnown = settings.method == Method.AUTO || Equilibration.isFree(system);
        Scales scales =
                unitsKnown && settings.equilibrate ? system.equilibration().scales() : null;
        this.deflation = new Deflation(system, scales);

        system.unknowns().numbering().toInternal(callersB, v.b);
        this.scale = Norms.unitScale(space.maxAbs(v.b));
        space.scale(system.sign() * scale, v.b, v.b);
        double whole = space.norm(v.b);
        boolean projects = !system.nullSpace().isEmpty() && whole > 0;
        this.removedFraction = projects ? removeNullSpace(whole, scales != null) : 0;
        double left = projects ? space.norm(v.b) : whole;
        criterion.begin(left > PROJECTION_NOISE * whole ? left : 0, scale, method);
        if (unitsKnown && criterion.bNorm() > 0) {
            criterion.equilibrate(system, v.b);
        }
    }

    private double removeNullSpace(double whole, boolean badlyScaled) {
        space.copy(v.b, v.r);
        double removed = deflation.remove(v.r) / whole;
        if (!badlyScaled || removed > CONSISTENT) {
            space.copy(v.r, v.b);
        }
        deflation.balance(v.b);
        return removed;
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

    /** Finds an operator's units if they are not known yet, and returns whether they differ. */
    private boolean probeUnits() {
        if (unitsKnown || !probes) {
            return false;
        }
        unitsKnown = true;
        criterion.equilibrate(system, v.b);
        return criterion.scales() != null;
    }

    /** Looks for what may have kept a run from its target: floating pieces or, in an operator, units. */
    boolean learnStructure() {
        return deflation.addPieces() || probeUnits();
    }

    /** Makes the caller's guess the present x, or zero if b is. */
    void takeGuess() {
        if (criterion.bNorm() == 0) {
            space.fill(0, v.x);
            return;
        }
        system.unknowns().numbering().toInternal(callersX, v.x);
        space.scale(scale, v.x, v.x);
        present = assess(v.x);
        guess = present;
    }

    /** Returns the rows that are solved for their own unknowns outside the method, or null on every rank. */
    int @Nullable [] rowsSolvedApart() {
        Scales scales = criterion.scales();
        Formulation formulation = system.formulation();
        if (scales != null && criterion.isSwamped()) {
            return scales.fixedRows();
        }
        return formulation == null ? null : formulation.replacedRows();
    }

    /** Makes x + factor·d the present x, or returns false if that or its residual is not finite. */
    boolean advance(double factor) {
        space.waxpby(1, v.x, factor, v.d, v.d);
        return accept();
    }

    /** Makes d the present x and leaves the old one in d, or returns false if d or its residual is not finite. */
    private boolean accept() {
        int[] apart = rowsSolvedApart();
        if (apart != null) {
            Objects.requireNonNull(system.formulation()).given().relax(apart, v.b, v.d);
        }
        Assessment candidate = assess(v.d);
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
            present = assess(v.x);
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
        present = assess(v.x);
        if (present.unreachable() > 0 && RoundingError.norm(system, v.b, v.x) > criterion.tolerance()) {
            takeGuess();
            best = Assessment.NON_FINITE;
        }
        previous = present;
    }

    /** Rounds u to what the caller would receive, judges it, and leaves in r what a run can remove of its residual. */
    private Assessment assess(double[] u) {
        double[] r = v.r;
        system.nullSpace().remove(u);
        space.scale(1 / scale, u, u);
        space.scale(scale, u, u);
        double largest = space.maxAbs(u);
        double tolerance = criterion.tolerance();
        double norm = largest;
        if (largest == 0) {
            space.copy(v.b, r);
            norm = criterion.bNorm();
        } else if (Double.isFinite(largest)) {
            norm = TrueResidual.compute(system, v.b, u, largest, r, tolerance);
        }
        if (!Double.isFinite(norm)) {
            return Assessment.NON_FINITE;
        }
        // An operator's units cost products, so they wait until they can change the verdict.
        if (norm <= tolerance && norm > criterion.absoluteTolerance()) {
            probeUnits();
        }
        double backward = largest == 0
                ? 1
                : BackwardError.of(space, unitsKnown ? system.equilibration() : null, v.b, u, largest, r);
        double distance = criterion.distance(r, norm);
        double reducible = norm;
        if (norm <= tolerance && !criterion.isContent(distance, criterion.equilibrated())) {
            RoundingError.drop(system, v.b, u, r);
            distance = criterion.distance(r, norm);
            reducible = space.norm(r);
        }
        Assessment whole = new Assessment(
                norm, distance, criterion.equilibrated(), criterion.balanced(), reducible, 0, false, backward);
        return deflation.isEnlarged() && !criterion.isContent(distance, whole.equilibrated()) ? deflate(whole) : whole;
    }

    /** Takes the part in the null space out of r. */
    private Assessment deflate(Assessment whole) {
        double tolerance = criterion.tolerance();
        double[] projected = v.r.clone();
        double unreachable = deflation.remove(projected);
        if (unreachable > tolerance) {
            space.copy(projected, v.r);
            deflation.balance(v.r);
            double left = space.norm(v.r);
            return new Assessment(
                    whole.norm(), whole.norm(), 0, 0, left, unreachable, left <= tolerance, whole.backwardError());
        }
        deflation.balance(v.r);
        double left = space.norm(v.r);
        boolean done = criterion.distance(v.r, left) <= NEGLIGIBLE * tolerance;
        return new Assessment(
                whole.norm(),
                whole.distance(),
                whole.equilibrated(),
                criterion.balanced(),
                left,
                done ? unreachable : 0,
                done,
                whole.backwardError());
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
            present = assess(v.x);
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
            space.scale(1 / scale, v.x, v.d);
            system.unknowns().numbering().toCallers(v.d, callersX);
        }
    }

    /** Adds x to the earlier solutions, without the unknowns that are solved apart. This uses up b and x. */
    void addTo(SolutionBasis earlier) {
        int[] apart = rowsSolvedApart();
        if (apart != null) {
            for (int i : apart) {
                v.x[i] = 0;
            }
            system.operator().apply(v.x, v.b);
        }
        earlier.add(system.operator(), v.x, v.b, v.r);
    }
}
