package dev.conjugo.internal.minimize;

import dev.conjugo.minimize.ConvergenceOrder;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.LineSearch;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.minimize.MinimizeStatus;
import java.util.Optional;

/** The result of a run. The run has ended, so its arrays pass to the caller without a copy. */
@SuppressWarnings("ArrayRecordComponent")
public record DescentResult(
        MinimizeStatus status,
        String verdict,
        String advice,
        double[] x,
        double value,
        double[] gradient,
        double gradientNorm,
        long iterations,
        long evaluations,
        long hessianEvaluations,
        long hessianProducts,
        double[] valueHistory,
        double[] gradientNormHistory,
        Optional<ConvergenceOrder> observedOrder,
        Optional<double[][]> inverseHessian,
        DescentMethod method,
        Optional<LineSearch> lineSearch,
        double seconds,
        double objectiveSeconds)
        implements MinimizeResult {

    @Override
    public String message() {
        return (verdict + " " + advice).strip();
    }

    @Override
    public String toString() {
        return message();
    }
}
