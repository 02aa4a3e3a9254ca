package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.krylov.IterationControl;
import dev.conjugo.internal.linear.krylov.Lanczos;
import dev.conjugo.internal.linear.precondition.Forecast;
import dev.conjugo.internal.linear.precondition.PreconditionerChoice;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveIterate;
import dev.conjugo.linear.SolveStatus;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The bookkeeping of one right-hand side's iterations: counting, history, diagnostics, and when a run ends. */
public final class Progress implements IterationControl {
    /** Why a run ended, unless it failed. */
    enum Ending {
        /** The recurrence reached the run's target. */
        TARGET,
        /** The method restarts. */
        RESTART,
        /** Another preconditioner is taking over. */
        HANDOVER,
        /** More is known of the system: a null vector, its floating pieces or its units. */
        DISCOVERY
    }

    /** The most Lanczos steps kept. The extreme eigenvalues have settled long before. */
    private static final int MAX_LANCZOS = 20_000;

    private final Settings settings;
    private final Cancellation cancellation;

    private final long limit;

    /** The iteration at which MINRES gives way to GMRES with a factorisation, if both were left to {@code AUTO}. */
    private final long minresLimit;

    private final CgNorms norms = new CgNorms();
    private final Lanczos lanczos;
    private final @Nullable EnergyError energyError;
    private final Forecast forecast = new Forecast();
    private double[] history = {};

    private long iterations;
    private boolean recording;
    private Method method = Method.CG;

    private double normBefore;
    private double lastNorm;

    private @Nullable Run run;
    private @Nullable SolveIterate iterate;
    private @Nullable Consumer<double[]> correctionWriter;
    private @Nullable StallWatch watch;
    private @Nullable PreconditionerChoice choice;
    private @Nullable Ending ending;
    private @Nullable SolveStatus failure;

    Progress(Settings settings, long rows, Cancellation cancellation) {
        this.settings = settings;
        this.cancellation = cancellation;

        this.limit = settings.iterationLimit(rows);

        boolean auto = settings.method == Method.AUTO && settings.preconditioning == Preconditioning.AUTO;
        this.minresLimit = auto ? Settings.defaultIterationLimit(rows) / 2 : Long.MAX_VALUE;
        this.lanczos = new Lanczos((int) Math.min(Math.min(limit, MAX_LANCZOS), 20 * rows));
        this.energyError = settings.energyTolerance > 0 ? new EnergyError() : null;
    }

    void beginSolve(SolveIterate view) {
        iterate = view;
        iterations = 0;
        ending = null;
        failure = null;
        lanczos.clear();
        if (energyError != null) {
            energyError.clear();
        }
        record(0);
    }

    /**
     * Starts a run.
     *
     * @param energy x·(b + r) so far, in the run's units, if there is an energy tolerance
     */
    void beginRun(Run next, Method runsBy, PreconditionerChoice nextChoice, RightHandSide rhs, double energy) {
        if (ending == Ending.HANDOVER || ending == Ending.DISCOVERY || runsBy != method) {
            lanczos.clear();
        }
        run = next;
        correctionWriter = null;
        method = runsBy;
        choice = nextChoice;
        watch = new StallWatch(rhs, next, runsBy);
        if (ending != Ending.RESTART) {
            forecast.begin(next.initialNorm * next.toRelative);
        }
        norms.begin();

        lastNorm = next.initialNorm;

        recording = lanczos.steps() == 0 && !next.scalesUnknowns;
        ending = null;
        failure = null;
        if (energyError != null) {
            energyError.begin(energy);
        }
    }

    /** Lets go of the solve's system and vectors. */
    void endSolve() {
        run = null;
        watch = null;
        iterate = null;
        correctionWriter = null;
    }

    private StallWatch watch() {
        return Objects.requireNonNull(watch);
    }

    Run run() {
        return Objects.requireNonNull(run);
    }

    @Override
    public double[] residual() {
        return run().r;
    }

    @Override
    public double[] correction() {
        return run().d;
    }

    @Override
    public double initialNorm() {
        return run().initialNorm;
    }

    @Override
    public boolean proceed() {
        return ending == null && failure == null;
    }

    @Override
    public void coefficients(double alpha, double rho, double beta) {
        if (recording) {
            lanczos.add(alpha, beta);
        }
        if (energyError != null) {
            energyError.add(alpha * rho);
        }
        gain(norms.add(alpha, rho, beta));
    }

    @Override
    public void direction(double[] p) {
        watch().direction = p;
    }

    @Override
    public void iterateBy(Consumer<double[]> writer) {
        correctionWriter = writer;
    }

    /** Writes the run's present correction, with the step that CG has yet to add. */
    void writeCorrection(double[] d, VectorSpace space) {
        if (correctionWriter != null) {
            correctionWriter.accept(d);
        } else {
            space.waxpby(1, run().d, norms.stepLength(), watch().direction, d);
        }
    }

    double relativeResidual() {
        return lastNorm * run().toRelative;
    }

    @Override
    public void gain(double gain) {
        if (watch().findsNullVector(gain)) {
            ending = Ending.DISCOVERY;
        }
    }

    @Override
    public void completed(double residualNorm) {
        iterations++;
        double relative = residualNorm * run().toRelative;
        normBefore = lastNorm;
        lastNorm = residualNorm;
        record(relative);
        if (settings.monitor != null && !settings.monitor.proceed(iterations, relative)) {
            cancellation.request();
        }
        if (settings.watcher != null && !settings.watcher.test(Objects.requireNonNull(iterate))) {
            cancellation.request();
        }
        SolveStatus stop = reasonToStop();
        if (!Double.isFinite(residualNorm)) {
            failure = SolveStatus.NON_FINITE;
        } else if (stop != null) {
            failure = stop;
        } else if (ending == null) {
            judge(residualNorm);
        }
    }

    private void judge(double residualNorm) {
        if (run().isOver(residualNorm, iterations, norms.stepLength(), watch().direction)) {
            ending = Ending.TARGET;
            return;
        }
        forecast.add(residualNorm * run().toRelative, run().target() * run().toRelative);

        if (energyErrorEstimate() <= settings.energyTolerance) {
            failure = SolveStatus.ERROR_ESTIMATE_MET;
        } else if (choice != null && choice.wantsChange(forecast)) {
            ending = Ending.HANDOVER;
        } else if (watch().learns(iterations)) {
            ending = Ending.DISCOVERY;
        } else if (watch().wantsRestart(residualNorm)) {
            ending = Ending.RESTART;
        } else if (method == Method.MINRES
                && iterations >= minresLimit
                && choice != null
                && choice.kind() != Preconditioning.NONE) {
            failure = SolveStatus.STAGNATED;
        }
    }

    /** Returns what forbids another iteration, whatever the residual. */
    @Nullable
    SolveStatus reasonToStop() {
        if (cancellation.isRequested()) {
            return SolveStatus.CANCELLED;
        }
        return iterations >= limit ? SolveStatus.ITERATION_LIMIT : null;
    }

    @Override
    public void restart() {
        ending = Ending.RESTART;
    }

    @Override
    public void fail(SolveStatus status) {
        if (status == SolveStatus.NOT_POSITIVE_DEFINITE && watch().directionIsNull()) {
            ending = Ending.DISCOVERY;
            return;
        }
        failure = status;
        if (choice != null && choice.wantsChangeAfter(status)) {
            failure = null;
            ending = Ending.HANDOVER;
        }
    }

    /** Notes the relative residual at the present iteration, if a history was asked for. */
    void record(double relativeResidual) {
        if (settings.recordHistory) {
            int index = Math.toIntExact(iterations);
            if (index >= history.length) {
                history = Arrays.copyOf(history, Math.max(64, 2 * index));
            }
            history[index] = relativeResidual;
        }
    }

    @Nullable
    Ending ending() {
        return ending;
    }

    @Nullable
    SolveStatus failure() {
        return failure;
    }

    public long iterations() {
        return iterations;
    }

    public double[] history() {
        return Arrays.copyOf(history, settings.recordHistory ? (int) iterations + 1 : 0);
    }

    public Lanczos lanczos() {
        return lanczos.copy();
    }

    /**
     * Returns what the last run tells of the error.
     *
     * @param trueNorm the norm of the residual that is left, or NaN to take the recurrence's
     * @param alone whether x is that run's correction
     * @param energy x·b
     */
    ErrorEstimate errorEstimate(double trueNorm, boolean alone, double energy) {
        if (run == null || run.scalesUnknowns) {
            return ErrorEstimate.NONE;
        }
        double reduction = (Double.isNaN(trueNorm) ? lastNorm : trueNorm * run.scale) / normBefore;
        return new ErrorEstimate(
                norms.residualSquare() * reduction * reduction,
                alone ? norms.correctionSquare() : 0,
                energy * run.scale * run.scale);
    }

    /** Returns the estimate, or NaN. */
    public double energyErrorEstimate() {
        return energyError == null ? Double.NaN : energyError.estimate();
    }
}
