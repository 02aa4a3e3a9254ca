package dev.conjugo.cli.solve;

import dev.conjugo.linear.SolveResult;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * All that is printed of a solve, wherever it ran. It needs no matrix.
 *
 * @param rightHandSide where b came from, for people to read
 * @param results one for each right-hand side
 *
 * @param error the largest error in x, if the solution is known
 * @param ranks the processes that shared the work
 * @param notes what else the user should know
 */
record SolveOutcome(
        String name,
        long rows,
        long nonzeros,
        String rightHandSide,
        SolverOptions options,
        List<SolveResult> results,

        OptionalDouble error,
        double loadSeconds,
        int ranks,
        List<String> notes) {

    /** Returns the result that speaks for all: a failure if there is one, and of those the largest residual. */
    SolveResult worst() {
        SolveResult worst = results.get(0);
        for (SolveResult result : results) {
            boolean larger = !(result.relativeResidual() <= worst.relativeResidual());
            if (result.converged() == worst.converged() ? larger : worst.converged()) {
                worst = result;
            }
        }
        return worst;
    }

    /** Returns the last result, whose preconditioner is the one that the solver ended with. */
    SolveResult last() {
        return results.get(results.size() - 1);
    }

    long iterations() {
        return results.stream().mapToLong(SolveResult::iterations).max().orElseThrow();
    }

    double relativeResidual() {
        return results.stream().mapToDouble(SolveResult::relativeResidual).max().orElseThrow();
    }

    double removedFraction() {
        return results.stream().mapToDouble(SolveResult::removedFraction).max().orElseThrow();
    }

    double backwardError() {
        return largest(result -> OptionalDouble.of(result.backwardError()));
    }

    /** Returns the largest figure of the results that have one, or NaN. */
    double largest(Function<SolveResult, OptionalDouble> figure) {
        double largest = Double.NaN;
        for (SolveResult result : results) {
            double own = figure.apply(result).orElse(Double.NaN);
            largest = Double.isNaN(largest) || own > largest ? own : largest;
        }
        return largest;
    }

    /** Returns the largest estimate, since each approaches the truth from below; or NaN. */
    double condition() {
        double largest = 0;
        for (SolveResult result : results) {
            if (result.spectrum().isPresent()) {
                largest = Math.max(largest, result.spectrum().get().condition());
            }
        }
        return largest > 0 ? largest : Double.NaN;
    }

    double setupSeconds() {
        return last().setupSeconds();
    }

    double solveSeconds() {
        double sum = 0;
        for (SolveResult result : results) {
            sum += result.solveSeconds();
        }
        return sum;
    }
}
