package dev.conjugo.bench.contender;

import dev.conjugo.bench.workload.Workload;

/**
 * A timed solve whose answer the harness has checked.
 *
 * @param solveSeconds the whole call
 * @param lateSetupSeconds the part of that spent on a preconditioner, which Conjugo's {@code auto} may build within a solve
 * @param iterationSeconds the mean from the end of the first iteration to the end of the last, which leaves out the
 *     fixed cost of a call; NaN for a solver's first solve, and for one of a single iteration
 * @param residual the harness's figure for ‖b − Ax‖₂ / ‖b‖₂
 * @param confirmed whether the contender's own figure agrees with that
 * @param layout the storage that Conjugo chose
 * @param preconditioner the preconditioner that Conjugo ended with
 */
public record Run(
        double solveSeconds,
        double lateSetupSeconds,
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
        return new Run(solveSeconds, 0, each, iterations, found.relative(), found.confirms(claimed), "", "");
    }

    /** Adds what Conjugo tells of its solve. */
    public Run describedAs(String layout, String preconditioner, double secondsWithoutSetup) {
        double late = Math.max(0, solveSeconds - secondsWithoutSetup);
        return new Run(solveSeconds, late, iterationSeconds, iterations, residual, confirmed, layout, preconditioner);
    }
}
