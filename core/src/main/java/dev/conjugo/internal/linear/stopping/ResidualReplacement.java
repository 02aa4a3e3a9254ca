package dev.conjugo.internal.linear.stopping;

import static dev.conjugo.linear.SolveStatus.BREAKDOWN;
import static dev.conjugo.linear.SolveStatus.CONVERGED;
import static dev.conjugo.linear.SolveStatus.NON_FINITE;
import static dev.conjugo.linear.SolveStatus.NOT_POSITIVE_DEFINITE;
import static dev.conjugo.linear.SolveStatus.STAGNATED;

import dev.conjugo.internal.linear.krylov.IterationControl;
import dev.conjugo.internal.linear.precondition.PreconditionerChoice;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.Progress.Ending;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.SolutionBasis;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.simd.internal.kernel.Norms;
import org.jspecify.annotations.Nullable;

/**
 * Takes one right-hand side from its starting guess to a verdict, by runs of a Krylov method. Each run hands the method
 * the true residual, scaled to a norm near 1 by a power of two, adds the correction that comes back, and recomputes the
 * residual. So no method meets the caller's units, and none decides that it has converged.
 */
public final class ResidualReplacement {
    /** The deepest reduction asked of one run, well past what rounding lets the true residual follow. */
    private static final double DEEPEST = 0x1p-70;

    /**
     * The deepest reduction asked of a retry: a run after the recurrence met the tolerance and the true residual did
     * not.
     */
    private static final double DEEPEST_RETRY = 0x1p-16;

    /** A retry counts as progress if it leaves less than this share of the best residual. */
    private static final double RETRY_GAIN = 0.9;

    /** A restart of GMRES counts as progress if it leaves less than this share of the best residual. */
    private static final double RESTART_GAIN = 1 - 1e-6;

    /** Runs in a row without progress that end the solve. */
    private static final int MAX_FUTILE_RUNS = 3;

    /** A b that keeps less than this share outside the null space keeps only the rounding error of the projection. */
    private static final double PROJECTION_NOISE = 0x1p-51;

    private final Settings settings;
    private final Unknowns unknowns;
    private final VectorSpace space;
    private final Progress progress;

    // The caller's b and x times scale, in the internal numbering.
    private final double[] b;
    private double[] x;
    private final double[] r;
    private double[] d;
    private double scale;

    /** The best x before a further run, which may end worse than it began. Most solves never need it. */
    private double @Nullable [] best;

    private double bestNorm;
    private double bNorm;
    private double removedFraction;
    private double tolerance;
    private double norm;
    private double runScale;
    private boolean retrying;
    private int futileRuns;
    private @Nullable SolveStatus status;

    public ResidualReplacement(Settings settings, Unknowns unknowns, Cancellation cancellation) {
        this.settings = settings;
        this.unknowns = unknowns;
        this.space = unknowns.space();
        this.progress = new Progress(settings, unknowns.count(), cancellation);
        this.b = space.newVector();
        this.x = space.newVector();
        this.r = space.newVector();
        this.d = space.newVector();
    }

    /** Takes the caller's vectors, and improves the guess from earlier solutions if there are any. */
    public void begin(LinearSystem system, double[] callersB, double[] callersX, @Nullable SolutionBasis earlier) {

        progress.beginSolve();
        status = null;
        retrying = false;
        futileRuns = 0;
        bestNorm = Double.POSITIVE_INFINITY;
        importRightHandSide(callersB);
        if (bNorm == 0) {
            space.fill(0, x);
            norm = 0;
            status = CONVERGED;
            return;
        }
        unknowns.numbering().toInternal(callersX, x);
        space.scale(scale, x, x);
        norm = measure(system, x);
        if (earlier != null && norm > tolerance && Double.isFinite(norm) && earlier.improve(x, r, d)) {
            accept(system);
        }
        progress.record(relativeResidual());
        if (norm <= tolerance) {
            status = CONVERGED;
        } else if (!Double.isFinite(norm)) {
            status = NON_FINITE;
        } else if (settings.method.needsDefiniteness() && system.indefiniteDiagonal() != null) {
            status = NOT_POSITIVE_DEFINITE;
        }
    }

    private void importRightHandSide(double[] callersB) {
        unknowns.numbering().toInternal(callersB, b);
        scale = Norms.unitScale(space.maxAbs(b));
        space.scale(scale, b, b);
        bNorm = space.norm(b);
        removedFraction = 0;
        if (!unknowns.nullSpace().isEmpty() && bNorm > 0) {
            double whole = bNorm;
            removedFraction = Math.sqrt(unknowns.nullSpace().remove(b)) / whole;
            unknowns.nullSpace().remove(b);
            bNorm = space.norm(b);
            bNorm = bNorm > PROJECTION_NOISE * whole ? bNorm : 0;
        }
        double absolute = Math.min(Double.MAX_VALUE, settings.absoluteTolerance * scale);
        tolerance = Math.max(settings.relativeTolerance * bNorm, absolute);
    }

    /** Returns whether the solve needs another run. */
    public boolean needsRun() {
        if (status == null) {
            status = progress.reasonToStop();
        }
        return status == null;
    }

    /** Prepares a run under this choice of preconditioner, and returns what controls it. */
    public IterationControl beginRun(PreconditionerChoice choice) {
        runScale = Norms.unitScale(norm);
        double energy = settings.energyTolerance > 0 ? (space.dot(x, b) + space.dot(x, r)) * runScale * runScale : 0;
        // Rounding x adds to whatever residual the recurrence leaves, so a retry aims lower than the tolerance.
        double target = retrying
                ? Math.max(Math.scalb(tolerance, -1 - futileRuns), DEEPEST_RETRY * norm)
                : Math.max(tolerance, DEEPEST * norm);
        space.scale(runScale, r, r);
        space.fill(0, d);
        progress.beginRun(choice, r, d, runScale * norm, runScale * target, relativeResidual(), energy);
        return progress;
    }

    /** Adds the run's correction to x, and judges the outcome by the true residual. */
    public void endRun(LinearSystem system) {
        double before = Math.min(norm, bestNorm);
        double previous = norm;
        space.waxpby(1, x, 1 / runScale, d, d);
        boolean finite = accept(system);
        SolveStatus failure = progress.failure();
        if (!finite) {
            status = NON_FINITE;
        } else if (norm <= tolerance) {
            status = CONVERGED;
        } else if (failure != null && failure != BREAKDOWN) {
            status = failure;
        } else if (progress.ending() != Ending.HANDOVER) {
            boolean restarted = progress.ending() == Ending.RESTART;
            futileRuns = norm < (restarted ? RESTART_GAIN : RETRY_GAIN) * before ? 0 : futileRuns + 1;
            retrying |= progress.ending() == Ending.TARGET;
            if (futileRuns == MAX_FUTILE_RUNS) {
                status = failure != null ? failure : STAGNATED;
            } else if (norm < bestNorm) {
                best = best == null ? space.newVector() : best;
                space.copy(x, best);
                bestNorm = norm;
            }
        }
        // CG's last iterate is its best in the A-norm, whatever its residual. The other methods have no such claim.
        if (status != null && norm > previous && !settings.method.needsDefiniteness()) {
            space.copy(d, x);
            norm = previous;
        }
    }

    /** Makes d the new x, if it and its residual are finite. Otherwise x stays, with its residual. */
    private boolean accept(LinearSystem system) {
        double candidate = measure(system, d);
        if (!Double.isFinite(candidate)) {
            return false;
        }
        double[] old = x;
        x = d;
        d = old;
        norm = candidate;
        return true;
    }

    /** Rounds v to what the caller would receive, sets r to its residual, and returns the norm, or infinity. */
    private double measure(LinearSystem system, double[] v) {
        unknowns.nullSpace().remove(v);
        space.scale(1 / scale, v, v);
        space.scale(scale, v, v);
        double largest = space.maxAbs(v);
        if (largest == 0) {
            space.copy(b, r);
            return bNorm;
        }
        double measured =
                Double.isFinite(largest) ? TrueResidual.compute(system, b, v, largest, r, tolerance) : largest;
        return Double.isNaN(measured) ? Double.POSITIVE_INFINITY : measured;
    }

    /** Writes the best x to the caller's array, which is left alone if not even its own residual was finite. */
    public void finish(LinearSystem system, double[] callersX, @Nullable SolutionBasis earlier) {
        if (best != null && bestNorm < norm) {
            space.copy(best, x);
            norm = bestNorm;
        }
        if (!Double.isFinite(norm)) {
            return;
        }
        space.scale(1 / scale, x, d);
        unknowns.numbering().toCallers(d, callersX);
        if (earlier != null && progress.iterations() > 0 && status != NOT_POSITIVE_DEFINITE) {
            earlier.add(system.operator(), x, b, r);
        }
    }

    public Progress progress() {
        return progress;
    }

    public SolveStatus status() {
        if (status == null) {
            throw new IllegalStateException("the solve has not ended");
        }
        return status;
    }

    public double residualNorm() {
        return norm / scale;
    }

    public double relativeResidual() {
        return bNorm == 0 ? 0 : norm / bNorm;
    }

    public double removedFraction() {
        return removedFraction;
    }
}
