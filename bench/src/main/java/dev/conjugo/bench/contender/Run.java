package dev.conjugo.bench.contender;

import dev.conjugo.bench.workload.Workload;

/**
 * A timed solve whose answer the harness has checked.
 *
 * @param solveSeconds the whole call
 * @param iterationSeconds the mean from the end of the first iteration to the end of the last, which leaves out the
 *     fixed cost of a call; NaN for a solver's first solve, and for one of a single iteration
 * @param residual the harness's figure for ‖b − Ax‖₂ / ‖b‖₂
 * @param confirmed whether the contender's own figure agrees with that
 * @param layout the storage that Conjugo chose
 * @param preconditioner the preconditioner that Conjugo ended with
 */
public record Run(
        double solveSeconds,
        double iterationSeconds,
        long iterations,
        double residual,
        boolean confirmed,
        String layout,
        String preconditioner) {

    public static Run checked(
            Workload workload,
            double[] x,
            double claimed,
            long iterations,
            double solveSeconds,
            double iterationSeconds) {
        Workload.Residual found = workload.residual(x);
        double each = iterationSeconds > 0 && Double.isFinite(iterationSeconds) ? iterationSeconds : Double.NaN;
        return new Run(solveSeconds, each, iterations, found.relative(), found.confirms(claimed), "", "");
    }

    public Run describedAs(String layout, String preconditioner) {
        return new Run(solveSeconds, iterationSeconds, iterations, residual, confirmed, layout, preconditioner);
    }
}
