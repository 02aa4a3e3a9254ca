package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.krylov.IterationControl;
import dev.conjugo.internal.linear.krylov.Lanczos;
import dev.conjugo.internal.linear.precondition.Forecast;
import dev.conjugo.internal.linear.precondition.PreconditionerChoice;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.linear.SolveStatus;
import java.util.Arrays;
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
        HANDOVER
    }

    /** The most Lanczos steps kept. The extreme eigenvalues have settled long before. */
    private static final int MAX_LANCZOS = 20_000;

    private final Settings settings;
    private final Cancellation cancellation;

    private final long limit;
    private final Lanczos lanczos;
    private final @Nullable EnergyError energyError;
    private final Forecast forecast = new Forecast();
    private double[] history = {};
    private double[] residual = {};
    private double[] correction = {};
    private long iterations;
    private boolean recording;
    private double initialNorm;
    private double target;
    private double toRelative;
    private @Nullable PreconditionerChoice choice;
    private @Nullable Ending ending;
    private @Nullable SolveStatus failure;

    Progress(Settings settings, long rows, Cancellation cancellation) {
        this.settings = settings;
        this.cancellation = cancellation;

        this.limit = settings.iterationLimit(rows);
        this.lanczos = new Lanczos((int) Math.min(Math.min(limit, MAX_LANCZOS), 20 * rows));
        this.energyError = settings.energyTolerance > 0 ? new EnergyError() : null;
    }

    void beginSolve() {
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
     * Starts a run on A d = r that ends when the recurrence reaches {@code target}.
     *
     * @param relativeResidual what ‖r‖₂ = {@code norm} amounts to for the caller
     * @param energy x·(b + r) so far, in the run's units, if there is an energy tolerance
     */
    void beginRun(
            PreconditionerChoice choice,
            double[] r,
            double[] d,
            double norm,
            double target,
            double relativeResidual,
            double energy) {
        if (ending == Ending.HANDOVER) {
            lanczos.clear();
        }
        this.choice = choice;
        this.residual = r;
        this.correction = d;
        this.initialNorm = norm;
        forecast.begin(norm, target);
        this.target = target;
        this.toRelative = relativeResidual / norm;
        this.recording = lanczos.steps() == 0;
        this.ending = null;
        this.failure = null;
        if (energyError != null) {
            energyError.begin(energy);
        }
    }

    @Override
    public double[] residual() {
        return residual;
    }

    @Override
    public double[] correction() {
        return correction;
    }

    @Override
    public double initialNorm() {
        return initialNorm;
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
    }

    @Override
    public void completed(double residualNorm) {
        iterations++;
        forecast.add(residualNorm);
        record(residualNorm * toRelative);
        if (settings.monitor != null && !settings.monitor.proceed(iterations, residualNorm * toRelative)) {
            cancellation.request();
        }
        SolveStatus stop = reasonToStop();
        if (!Double.isFinite(residualNorm)) {
            failure = SolveStatus.NON_FINITE;
        } else if (stop != null) {
            failure = stop;
        } else if (residualNorm <= target) {
            ending = Ending.TARGET;
        } else if (energyErrorEstimate() <= settings.energyTolerance) {
            failure = SolveStatus.ERROR_ESTIMATE_MET;
        } else if (choice != null && choice.wantsChange(forecast)) {
            ending = Ending.HANDOVER;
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

    /** Returns the estimate, or NaN. */
    public double energyErrorEstimate() {
        return energyError == null ? Double.NaN : energyError.estimate();
    }
}
