package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.krylov.Lanczos;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.linear.Spectrum;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** A solve's outcome. The message and the spectrum are worked out when asked for, since most solves need neither. */
@SuppressWarnings("ArrayRecordComponent") // x is the caller's own array.
record Result(
        SolveStatus status,
        double[] x,
        long iterations,
        double residualNorm,
        double relativeResidual,
        double[] history,
        Lanczos lanczos,
        double energyEstimate,
        double removedFraction,
        @Nullable String indefiniteness,
        Method method,
        Preconditioning preconditioner,
        String preconditionerReason,
        double diagonalShift,
        List<MultigridLevel> levels,
        String layout,
        String kernels,
        int threads,
        double setupSeconds,
        double solveSeconds)
        implements SolveResult {

    @Override
    public String message() {
        return Verdict.of(this);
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
