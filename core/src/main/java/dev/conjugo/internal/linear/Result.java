package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.krylov.Lanczos;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.stopping.Diagnosis;
import dev.conjugo.internal.linear.stopping.Progress;
import dev.conjugo.internal.linear.stopping.ResidualReplacement;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.linear.Spectrum;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A solve's outcome. The message and the spectrum are worked out when asked for, since most solves need neither.
 *
 * @param limitedByHeap whether the automatic choice kept to a weaker preconditioner for lack of memory
 */
@SuppressWarnings("ArrayRecordComponent") // x is the caller's own array.
public record Result(
        SolveStatus status,
        double[] x,
        long iterations,
        double residualNorm,
        double relativeResidual,
        double[] history,
        Lanczos lanczos,
        double energyEstimate,
        double removedFraction,
        Diagnosis diagnosis,
        Method method,
        Preconditioning preconditioner,
        String preconditionerReason,
        boolean limitedByHeap,
        double diagonalShift,
        List<MultigridLevel> levels,
        String layout,
        String kernels,
        int threads,
        double setupSeconds,
        double solveSeconds)
        implements SolveResult {

    static Result of(
            ResidualReplacement done,
            double[] x,
            Method method,
            SolverState state,
            double setupSeconds,
            double solveSeconds) {
        Progress progress = done.progress();
        LinearSystem system = state.system();
        Engine engine = system.space().engine();
        PreparedPreconditioner m = state.preconditioner();
        return new Result(
                done.status(),
                x,
                progress.iterations(),
                done.residualNorm(),
                done.relativeResidual(),
                progress.history(),
                progress.lanczos(),
                progress.energyErrorEstimate(),
                done.removedFraction(),
                Diagnosis.of(done.status(), method, state.factory().isScalable(), system.indefiniteDiagonal()),
                method,
                state.choice().kind(),
                state.choice().reason(),
                state.choice().isLimitedByHeap(),
                m == null ? 0 : m.shift(),
                m == null ? List.of() : m.levels(),
                system.layout(),
                engine.kernels().name(),
                engine.executor().workers(),
                setupSeconds,
                solveSeconds);
    }

    @Override
    public String message() {
        return SolveMessages.of(this);
    }

    @Override
    public double[] residualHistory() {
        return history.clone();
    }

    @Override
    public Optional<Spectrum> spectrum() {
        return lanczos.spectrum();
    }

    @Override
    public OptionalDouble energyErrorEstimate() {
        return Double.isNaN(energyEstimate) ? OptionalDouble.empty() : OptionalDouble.of(energyEstimate);
    }

    @Override
    public String toString() {
        return message();
    }
}
