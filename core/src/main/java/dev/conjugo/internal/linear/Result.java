package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.krylov.Lanczos;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.Diagnosis;
import dev.conjugo.internal.linear.stopping.Progress;
import dev.conjugo.internal.linear.stopping.Verdict;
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
 * @param nullSpaceOnPieces whether a declared constant null space became one constant for each piece that needs it
 */
@SuppressWarnings("ArrayRecordComponent") // x is the caller's own array.
public record Result(
        Verdict verdict,
        double[] x,
        long iterations,
        double[] history,
        Lanczos lanczos,
        double energyEstimate,
        List<Remedy> remedies,
        Method method,
        String methodReason,
        Preconditioning preconditioner,
        String preconditionerReason,
        boolean limitedByHeap,
        boolean nullSpaceOnPieces,
        double diagonalShift,
        long factorNonzeros,
        List<MultigridLevel> levels,
        String layout,
        String kernels,
        int threads,
        double setupSeconds,
        double solveSeconds)
        implements SolveResult {

    static Result of(
            Verdict verdict,
            Progress progress,
            double[] x,
            Settings settings,
            SolverState state,
            double setupSeconds,
            double solveSeconds) {

        LinearSystem system = state.system();
        Engine engine = system.space().engine();
        PreparedPreconditioner m = state.preconditioner();
        return new Result(
                verdict,
                x,
                progress.iterations(),
                progress.history(),
                progress.lanczos(),
                progress.energyErrorEstimate(),
                Remedy.of(verdict.diagnosis(), settings, state),
                state.method().method(),
                state.method().reason(),
                state.choice().kind(),
                state.choice().reason()
                        + (verdict.scaledUnknowns()
                                ? ", but the units differ so much that the system was equilibrated, which acts as Jacobi does"
                                : ""),
                state.choice().isLimitedByHeap(),
                system.nullSpace().isOnPieces(),
                m == null ? 0 : m.shift(),
                m == null ? 0 : m.factorNonzeros(),
                m == null ? List.of() : m.levels(),
                system.layout(),
                engine.kernels().name(),
                engine.executor().workers(),
                setupSeconds,
                solveSeconds);
    }

    @Override
    public SolveStatus status() {
        return verdict.status();
    }

    @Override
    public double residualNorm() {
        return verdict.residualNorm();
    }

    @Override
    public double relativeResidual() {
        return verdict.relativeResidual();
    }

    @Override
    public double backwardError() {
        return verdict.backwardError();
    }

    @Override
    public OptionalDouble errorEstimate() {
        return spectrum().map(verdict.errorEstimate()::on).orElse(OptionalDouble.empty());
    }

    @Override
    public OptionalDouble attainableTolerance() {
        Diagnosis diagnosis = verdict.diagnosis();
        return diagnosis.cause() == Diagnosis.Cause.ROUNDING
                ? OptionalDouble.of(diagnosis.figure())
                : OptionalDouble.empty();
    }

    @Override
    public OptionalDouble inconsistency() {
        return verdict.diagnosis().isInconsistent()
                ? OptionalDouble.of(verdict.diagnosis().figure())
                : OptionalDouble.empty();
    }

    @Override
    public double removedFraction() {
        return verdict.removedFraction();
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
