package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.linear.system.Equilibration.Scales;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.kernel.Norms;
import org.jspecify.annotations.Nullable;

/**
 * One right-hand side, and the judge of any x for it. The vectors are the caller's times a power of two that brings b near
 * 1, in the internal numbering.
 */
final class RightHandSide {
    /** A b that keeps less than this share outside the null space keeps only the rounding error of the projection. */
    private static final double PROJECTION_NOISE = 0x1p-51;

    /** A b with less than this share in the null space is consistent but for rounding. */
    private static final double CONSISTENT = 0x1p-44;

    /** With the reducible part of a residual this far within the tolerance, only the rest can be what fails it. */
    private static final double NEGLIGIBLE = 0.25;

    final LinearSystem system;
    final StoppingCriterion criterion;
    final Deflation deflation;
    final double[] b;

    /** What a run can remove of the residual of the x last assessed. */
    final double[] r;

    final double scale;
    final double removedFraction;

    private final VectorSpace space;
    private final boolean probes;
    private boolean unitsKnown;

    /** Takes the caller's b into {@code b}. Residuals go to {@code r}. */
    RightHandSide(
            Settings settings,
            LinearSystem system,
            Method method,
            StoppingCriterion criterion,
            double[] callersB,
            double[] b,
            double[] r) {
        this.system = system;
        this.criterion = criterion;
        this.b = b;
        this.r = r;
        this.space = system.space();

        this.probes = settings.equilibrate;
        this.unitsKnown = settings.method == Method.AUTO || Equilibration.isFree(system);
        Scales scales =
                unitsKnown && settings.equilibrate ? system.equilibration().scales() : null;
        this.deflation = new Deflation(system, scales);

        system.unknowns().numbering().toInternal(callersB, b);
        this.scale = Norms.unitScale(space.maxAbs(b));
        space.scale(system.sign() * scale, b, b);
        double whole = space.norm(b);
        boolean projects = !system.nullSpace().isEmpty() && whole > 0;
        this.removedFraction = projects ? removeNullSpace(whole, scales != null) : 0;
        double left = projects ? space.norm(b) : whole;
        criterion.begin(left > PROJECTION_NOISE * whole ? left : 0, scale, method);
        if (unitsKnown && criterion.bNorm() > 0) {
            criterion.equilibrate(system, b);
        }
    }

    private double removeNullSpace(double whole, boolean badlyScaled) {
        space.copy(b, r);
        double removed = deflation.remove(r) / whole;
        if (!badlyScaled || removed > CONSISTENT) {
            space.copy(r, b);
        }
        deflation.balance(b);
        return removed;
    }

    /** Finds an operator's units if they are not known yet, and returns whether they differ. */
    private boolean probeUnits() {
        if (unitsKnown || !probes) {
            return false;
        }
        unitsKnown = true;
        criterion.equilibrate(system, b);
        return criterion.scales() != null;
    }

    /** Looks for what may have kept a run from its target: floating pieces or, in an operator, units. */
    boolean learnStructure() {
        return deflation.addPieces() || probeUnits();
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

    /** Rounds u to what the caller would receive, judges it, and leaves in r what a run can remove of its residual. */
    Assessment assess(double[] u) {

        system.nullSpace().remove(u);
        space.scale(1 / scale, u, u);
        space.scale(scale, u, u);
        double largest = space.maxAbs(u);
        double tolerance = criterion.tolerance();
        double norm = largest;
        if (largest == 0) {
            space.copy(b, r);
            norm = criterion.bNorm();
        } else if (Double.isFinite(largest)) {
            norm = TrueResidual.compute(system, b, u, largest, r, tolerance);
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
                : BackwardError.of(space, unitsKnown ? system.equilibration() : null, b, u, largest, r);
        double distance = criterion.distance(r, norm);
        double reducible = norm;
        if (norm <= tolerance && !criterion.isContent(distance, criterion.equilibrated())) {
            RoundingError.drop(system, b, u, r);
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
        double[] projected = r.clone();
        double unreachable = deflation.remove(projected);
        if (unreachable > tolerance) {
            space.copy(projected, r);
            deflation.balance(r);
            double left = space.norm(r);
            return new Assessment(
                    whole.norm(), whole.norm(), 0, 0, left, unreachable, left <= tolerance, whole.backwardError());
        }
        deflation.balance(r);
        double left = space.norm(r);
        boolean done = criterion.distance(r, left) <= NEGLIGIBLE * tolerance;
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
}
