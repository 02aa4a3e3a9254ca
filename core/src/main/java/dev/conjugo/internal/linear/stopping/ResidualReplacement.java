package dev.conjugo.internal.linear.stopping;

import static dev.conjugo.linear.SolveStatus.BREAKDOWN;
import static dev.conjugo.linear.SolveStatus.CANCELLED;
import static dev.conjugo.linear.SolveStatus.CONVERGED;
import static dev.conjugo.linear.SolveStatus.ERROR_ESTIMATE_MET;
import static dev.conjugo.linear.SolveStatus.ITERATION_LIMIT;
import static dev.conjugo.linear.SolveStatus.NON_FINITE;
import static dev.conjugo.linear.SolveStatus.NOT_POSITIVE_DEFINITE;
import static dev.conjugo.linear.SolveStatus.STAGNATED;

import dev.conjugo.internal.linear.krylov.IterationControl;
import dev.conjugo.internal.linear.precondition.PreconditionerChoice;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.Diagnosis.Cause;
import dev.conjugo.internal.linear.stopping.Progress.Ending;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.SolutionBasis;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Takes one right-hand side from its starting guess to a verdict, by runs of a Krylov method. Each run hands the method
 * the true residual, adds the correction that comes back, and recomputes the residual. So no method decides that it has
 * converged.
 */
public final class ResidualReplacement {
    /** A retry counts as progress if it leaves less than this share of the best residual. */
    private static final double RETRY_GAIN = 0.9;

    /** A restart counts as progress if it leaves less than this share of the best residual. */
    private static final double RESTART_GAIN = 1 - 1e-6;

    /** Runs in a row without progress that end the solve. */
    private static final int MAX_FUTILE_RUNS = 3;

    /**
     * How many times the guess's residual an iterate of CG may have when the caller stops it. It is nearer the solution in
     * the A-norm, while its residual can rise by √κ. More than this is the divergence of an inconsistent system.
     */
    private static final double RISE_OF_CG = 0x1p13;

    private final Settings settings;
    private final Progress progress;
    private final StoppingCriterion criterion;
    private final Approximation.Vectors v;
    private @Nullable Approximation approximation;
    private @Nullable RunSystem runSystem;
    private Method method = Method.CG;
    private Assessment least = Assessment.NON_FINITE;
    private boolean fromZero;
    private boolean retrying;
    private boolean scaledUnknowns;
    private int runs;
    private int negativePivot;
    private int futileRuns;
    private @Nullable SolveStatus status;

    public ResidualReplacement(Settings settings, Unknowns unknowns, Cancellation cancellation) {
        this.settings = settings;
        this.progress = new Progress(settings, unknowns.count(), cancellation);
        this.criterion = new StoppingCriterion(settings, unknowns.space());
        this.v = new Approximation.Vectors(unknowns.space());
    }

    private Approximation at() {
        return Objects.requireNonNull(approximation);
    }

    /** Takes the caller's vectors with their place in the call, and improves the guess from earlier solutions if there are any. */
    public void begin(
            LinearSystem system,
            Method first,
            int index,
            double[] callersB,
            double[] callersX,
            @Nullable SolutionBasis earlier) {
        Approximation at = new Approximation(
                new RightHandSide(settings, system, first, criterion, callersB, v.b, v.r), v, callersX);
        runSystem = new RunSystem(at.rhs);
        approximation = at;
        progress.beginSolve(new Watched(index, at, progress));
        runs = 0;
        scaledUnknowns = false;
        // Steepest descent never comes near a null vector, so it cannot wait for one to show.
        if (system.isKnownSingular() || first == Method.STEEPEST) {
            at.rhs.deflation.addPieces();
        }
        at.takeGuess();
        fromZero = at.present().norm() == criterion.bNorm();
        boolean indefinite = first.needsDefiniteness() && system.indefiniteDiagonal() != null;
        if (!at.passes() && at.present().isFinite() && !indefinite && at.rhs.rowsSolvedApart() != null) {
            system.space().copy(v.x, v.d);
            at.acceptOrStay();
        }
        if (earlier != null && !at.passes() && at.present().isFinite() && earlier.improve(v.x, v.r, v.d)) {
            at.acceptOrStay();
            fromZero = false;
        }
        progress.record(relativeResidual());
        goOnBy(first);
        if (indefinite && status != CONVERGED && status != NON_FINITE) {
            status = NOT_POSITIVE_DEFINITE;
        }
    }

    /** Goes on from the present x by this method, whatever became of the last. */
    public void goOnBy(Method next) {
        method = next;
        negativePivot = -1;
        retrying = false;
        futileRuns = 0;
        least = at().present();
        status = at().passes() ? CONVERGED : least.isFinite() ? null : NON_FINITE;
    }

    /** Ends the solve, because a factorisation met a negative pivot in this row of the solver's numbering. */
    public void stopAtNegativePivot(int row) {
        status = NOT_POSITIVE_DEFINITE;
        negativePivot = (int) at().rhs.system.unknowns().numbering().toCallers(row);
    }

    /** Returns whether the solve needs another run. */
    public boolean needsRun() {
        if (status == null) {
            boolean nothingLeft =
                    at().present().leastSquares() || at().present().reducible() == 0;
            status = nothingLeft ? STAGNATED : progress.reasonToStop();
        }
        return status == null;
    }

    /** Returns the factor by which the residual has yet to fall. */
    public double reductionLeft() {
        return at().present().reducible() / criterion.tolerance();
    }

    /** Prepares a run under this choice of preconditioner, and returns what controls it. */
    public IterationControl beginRun(PreconditionerChoice choice) {
        VectorSpace space = at().rhs.system.space();
        double energy =
                settings.energyTolerance > 0 ? space.dot(v.x, criterion.freePart(v.b)) + space.dot(v.x, v.r) : 0;
        double margin = retrying ? Math.scalb(1.0, -1 - futileRuns) : 1;
        boolean mayScale = settings.fixedStep == 0 && !at().rhs.deflation.isLarge();
        Run run = new Run(at(), method, choice.kind() != Preconditioning.NONE, mayScale, margin, runs++ == 0);
        scaledUnknowns |= run.scalesUnknowns;
        progress.beginRun(run, method, choice, at().rhs, energy * run.scale * run.scale);
        return progress;
    }

    /** Returns whether this run's operator and preconditioner are those of any other right-hand side at its start. */
    public boolean isOrdinary() {
        return Objects.requireNonNull(runSystem).isOrdinary(progress.run());
    }

    /** Returns the operator of this run. */
    public Operator operator() {
        return Objects.requireNonNull(runSystem).operator(progress.run());
    }

    /** Returns the preconditioner of this run, given the solver's. */
    public PreparedPreconditioner preconditioner(PreparedPreconditioner solvers) {
        return Objects.requireNonNull(runSystem).preconditioner(progress.run(), method, solvers);
    }

    /** Adds the run's correction to x, and judges the outcome by the true residual. */
    public void endRun() {
        Approximation at = at();
        SolveStatus failure = progress.failure();
        progress.run().finish(progress.ending() == Ending.TARGET);
        if (at.rhs.deflation.isEnlarged() && at.rhs.system.isSymmetric()) {
            at.rhs.deflation.remove(v.d);
        }
        if (!at.advance(1 / progress.run().scale)) {
            status = NON_FINITE;
        } else if (at.passes()) {
            status = CONVERGED;
        } else if (failure != null && failure != BREAKDOWN) {
            status = failure;
        } else if (progress.ending() == Ending.DISCOVERY) {
            afterDiscovery();
        } else if (progress.ending() != Ending.HANDOVER) {
            afterShortfall(failure);
        }
    }

    /** The run ended as planned, or broke down, and the true residual is not there yet. */
    private void afterShortfall(@Nullable SolveStatus failure) {
        Approximation at = at();
        boolean gained = at.present().gainsOn(least, progress.ending() == Ending.RESTART ? RESTART_GAIN : RETRY_GAIN);
        if (at.rhs.learnStructure() || (!gained && findsNullVector())) {
            afterDiscovery();
            return;
        }
        least = at.present().least(least);
        futileRuns = gained ? 0 : futileRuns + 1;
        retrying |= progress.ending() == Ending.TARGET;
        if (futileRuns == MAX_FUTILE_RUNS) {
            status = failure != null ? failure : STAGNATED;
        } else {
            at.remember();
        }
    }

    /** A futile step may have run along a null vector, and a residual that cannot be lowered may be one. */
    private boolean findsNullVector() {
        Deflation deflation = at().rhs.deflation;
        return deflation.addIfNull(at().lastStep(), method.needsDefiniteness()) || deflation.addIfNull(v.r, false);
    }

    /** Only MINRES is worth a solve for each null vector once b is known to be inconsistent. */
    private void afterDiscovery() {
        Approximation at = at();
        at.reassess();
        goOnBy(method);
        boolean enough = method != Method.MINRES
                && at.rhs.deflation.rounds() > 1
                && at.present().unreachable() > 0;
        if (status == null && (enough || at.rhs.deflation.isExhausted())) {
            status = STAGNATED;
        }
        at.remember();
    }

    /** Settles on the best x of a solve that needs no more runs, and returns the verdict on it. */
    public Verdict conclude() {
        Approximation at = at();
        if (status != CONVERGED && status != ERROR_ESTIMATE_MET) {
            boolean cutShort = status == CANCELLED || (status == ITERATION_LIMIT && settings.maxIterations >= 0);
            at.settle(cutShort && method.needsDefiniteness() && settings.fixedStep == 0 ? RISE_OF_CG : 1);
        }
        SolveStatus ended = at.isAcceptable() ? CONVERGED : Objects.requireNonNull(status);
        Diagnosis diagnosis = negativePivot >= 0 ? Diagnosis.ofNegativePivot(negativePivot) : Diagnosis.of(ended, at);
        boolean accurate = ended == CONVERGED || ended == ERROR_ESTIMATE_MET || diagnosis.cause() == Cause.ROUNDING;
        return new Verdict(
                ended,
                diagnosis,
                ended != CONVERGED && at.hasRisen(),
                scaledUnknowns,
                at.present().norm() / at.rhs.scale,
                relativeResidual(),
                at.present().backwardError(),
                accurate && runs > 0 ? errorEstimate() : ErrorEstimate.NONE,
                at.rhs.removedFraction);
    }

    /** Where equations were ignored, the true residual's norm is the rounding error of the others. */
    private ErrorEstimate errorEstimate() {

        boolean noisy = criterion.isSwamped() || criterion.hasIgnoredEquations();
        return progress.errorEstimate(
                noisy ? Double.NaN : at().present().norm(),
                fromZero && runs == 1,
                at().rhs.system.space().dot(v.x, criterion.freePart(v.b)));
    }

    /** Writes x to the caller's array, and adds it to the earlier solutions. */
    public void finish(@Nullable SolutionBasis earlier) {
        Approximation at = at();
        at.export();
        if (earlier != null
                && at.present().isFinite()
                && progress.iterations() > 0
                && status != NOT_POSITIVE_DEFINITE) {
            at.addTo(earlier);
        }
    }

    /** Lets go of the system, which a refresh may replace. */
    public void release() {
        approximation = null;
        runSystem = null;
        progress.endSolve();
    }

    public Progress progress() {
        return progress;
    }

    private double relativeResidual() {
        return criterion.bNorm() == 0 ? 0 : at().present().norm() / criterion.bNorm();
    }
}
