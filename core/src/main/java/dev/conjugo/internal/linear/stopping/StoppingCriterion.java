package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.linear.system.Equilibration.Scales;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Rows;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import org.jspecify.annotations.Nullable;

/**
 * The tolerance of one right-hand side. The plain rule, ‖r‖₂ ≤ max(rtol·‖b‖₂, atol), sees only the largest equations. So
 * unless atol is met, a badly scaled system must also meet rtol, with some slack, under two sets of row weights. One set
 * does not depend on the units of the equations, and the other not on those of equations and unknowns together.
 *
 * <p>A penalty outweighs the rest even when balanced. So the balanced test leaves out the fixed rows, and compares with the
 * right-hand side that remains once their unknowns are eliminated.
 */
final class StoppingCriterion {
    /** How many times rtol a weighted test allows. Where the units differ only a little, it then costs no iteration. */
    private static final double SLACK = 8;

    /** The slack of CG, whose error is smaller than that of the other methods at the same residual. */
    private static final double CG_SLACK = 32;

    /**
     * Equations were ignored if they are more than this many times rtol from solved when the plain rule is met. CG may
     * settle for anything less if going on proves slow: on the soft rows of an ill-conditioned matrix, the last digits take
     * several times as long as all the others.
     */
    private static final double IGNORED = 0x1p13;

    private final Settings settings;
    private final VectorSpace space;
    private final double rtol;
    private double[] scratch = {};
    private double[] eliminated = {};

    private double bNorm;
    private double absolute;
    private @Nullable Scales scales;
    private double rowReference;
    private double balancedReference;
    private double slack;
    private double utmostSlack;
    private boolean definite;
    private boolean swamped;
    private boolean ignoring;
    private boolean refining;
    private boolean settled;

    // The last residual weighed, relative to the references.
    private double byRow;
    private double balanced;

    StoppingCriterion(Settings settings, VectorSpace space) {
        this.settings = settings;
        this.space = space;
        this.rtol = settings.relativeTolerance;
    }

    /** Starts with the plain rule alone, for a b of this norm that is the caller's times {@code scale}. */
    void begin(double norm, double scale, Method method) {
        definite = method.needsDefiniteness();
        refining = false;
        settled = false;
        bNorm = norm;
        absolute = Math.min(Double.MAX_VALUE, settings.absoluteTolerance * scale);
        scales = null;
        swamped = false;
        ignoring = false;
    }

    /** Adds the weighted tests, if the system needs them and the caller has not declined them. */
    void equilibrate(LinearSystem system, double[] b) {
        Scales found = settings.equilibrate ? system.equilibration().scales() : null;
        scales = found;
        if (found == null) {
            return;
        }
        scratch = scratch.length == b.length ? scratch : space.newVector();
        boolean cg = definite && system.stored() != null;
        slack = limited(cg ? CG_SLACK : SLACK);
        utmostSlack = cg ? limited(IGNORED) : slack;
        rowReference = weightedNorm(found.byRow(), b);
        balancedReference = weightedNorm(found.balanced(), b);
        Formulation formulation = system.formulation();
        if (formulation != null && found.hasFixedRows()) {
            double whole = balancedReference;
            eliminate(formulation.given(), found.fixedRows(), b);
            balancedReference = weightedNorm(found.balanced(), eliminated);
            swamped = balancedReference > 0 && whole > Equilibration.SAME_UNITS * balancedReference;
        }
    }

    /** A loose rtol keeps at least half of its digits. */
    private double limited(double most) {
        return Math.max(1, Math.min(most, 1 / Math.sqrt(rtol)));
    }

    /** Sets {@link #eliminated} to the residual of an x that has only its fixed unknowns, on the other rows. */
    private void eliminate(Rows a, int[] fixed, double[] b) {
        eliminated = eliminated.length == b.length ? eliminated : space.newVector();
        space.fill(0, scratch);
        a.relax(fixed, b, scratch);
        if (space.maxAbs(scratch) == 0) {
            space.copy(b, eliminated);
        } else {
            a.multiply(scratch, eliminated, space);
            space.waxpby(1, b, -1, eliminated, eliminated);
        }
        for (int i : fixed) {
            eliminated[i] = 0;
        }
    }

    private double weightedNorm(double[] weights, double[] v) {
        space.multiply(weights, v, scratch);
        return space.norm(scratch);
    }

    double bNorm() {
        return bNorm;
    }

    double absoluteTolerance() {
        return absolute;
    }

    /** Returns the bound of the plain rule. */
    double tolerance() {
        return Math.max(rtol * bNorm, absolute);
    }

    /** Returns the weights, or null if the plain rule is all there is. */
    @Nullable
    Scales scales() {
        return scales;
    }

    /** Returns whether the fixed rows hold so much of b that a method would hardly notice the others. */
    boolean isSwamped() {
        return swamped;
    }

    /** Returns whether a residual has met the plain rule while some equations were far from solved. */
    boolean hasIgnoredEquations() {
        return ignoring;
    }

    /** Returns b without what the fixed rows' own unknowns account for, where they swamp it. */
    double[] freePart(double[] b) {
        return swamped ? eliminated : b;
    }

    /**
     * Returns how far r is from passing, as a number to compare with {@link #tolerance}: its norm, or what the worse of the
     * weighted tests amounts to.
     */
    double distance(double[] r, double norm) {
        if (!weigh(r, 1) || norm <= absolute) {
            return norm;
        }
        return Math.max(norm, bNorm * equilibrated() / utmostSlack);
    }

    /** Returns the balanced norm of the residual last weighed, relative to that of b. */
    double balanced() {
        return balanced;
    }

    /** Returns the larger weighted norm of the residual last weighed, relative to that of b. */
    double equilibrated() {
        return Math.max(byRow, balanced);
    }

    /**
     * Returns the factor by which a residual that meets the plain rule has yet to fall. If the weighted tests fail it, the
     * plain rule says little of this system, and the aim from then on is to meet them with no slack.
     *
     * @param scale what r has been multiplied by
     * @param margin the share of that aim to reach
     */
    double shortfall(double[] r, double scale, double margin) {
        if (!weigh(r, scale)) {
            return 0;
        }
        double relative = equilibrated() / rtol;
        ignoring |= !refining && relative > limited(IGNORED);
        refining |= relative > slack;
        return refining ? relative / (settled ? margin * utmostSlack : margin) : relative / slack;
    }

    /** Returns whether the residual last weighed could be settled for, with this margin. */
    boolean couldSettle(double margin) {
        return equilibrated() <= margin * utmostSlack * rtol;
    }

    /** Gives up the aim of meeting the weighted tests with no slack. */
    void settle() {
        settled = true;
    }

    /** Returns whether a residual is good enough to stop at, given its {@link #distance} and its weighted norm. */
    boolean isContent(double distance, double equilibrated) {
        return distance <= tolerance()
                && (distance <= absolute || !refining || settled || equilibrated <= slack * rtol);
    }

    /** Sets the weighted norms of r / scale, and returns false if the tests do not apply. */
    private boolean weigh(double[] r, double scale) {
        byRow = 0;
        balanced = 0;
        if (scales == null || !(rtol * bNorm > absolute)) {
            return false;
        }
        byRow = weightedNorm(scales.byRow(), r) / scale / rowReference;
        if (balancedReference > 0) {
            space.multiply(scales.balanced(), r, scratch);
            for (int i : scales.fixedRows()) {
                scratch[i] = 0;
            }
            balanced = space.norm(scratch) / scale / balancedReference;
        }
        return true;
    }
}
