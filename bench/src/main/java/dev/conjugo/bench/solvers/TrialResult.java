package dev.conjugo.bench.solvers;

import dev.conjugo.bench.contender.Run;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.workload.Workload;

/** How one contender's attempt at one problem ended. */
sealed interface TrialResult {
    /** The largest true residual that counts as solved. The peers stop on a recurrence, which it may exceed. */
    double ACCEPTED_RESIDUAL = 2 * Workload.TOLERANCE;

    /** Returns set-up plus solve, or NaN if there was no solution. */
    default double seconds() {
        return Double.NaN;
    }

    String summary();

    default String detail() {
        return Figures.ABSENT;
    }

    static TrialResult of(double setupSeconds, Run run) {
        return run.residual() <= ACCEPTED_RESIDUAL ? new Solved(setupSeconds, run) : new Unsolved(run);
    }

    record Solved(double setupSeconds, Run run) implements TrialResult {
        @Override
        public double seconds() {
            return setupSeconds + run.solveSeconds();
        }

        @Override
        public String summary() {
            return Figures.time(seconds());
        }

        @Override
        public String detail() {
            return run.iterations() + ": " + Figures.residual(run.residual()) + " ("
                    + Figures.percent((setupSeconds + run.lateSetupSeconds()) / seconds()) + ")";
        }
    }

    record Unsolved(Run run) implements TrialResult {
        @Override
        public String summary() {
            return "unsolved";
        }

        @Override
        public String detail() {
            return run.iterations() + ": " + Figures.residual(run.residual());
        }
    }

    record CutOff(double limitSeconds) implements TrialResult {
        @Override
        public String summary() {
            return "over " + Figures.time(limitSeconds);
        }
    }

    record Failed(String reason) implements TrialResult {
        @Override
        public String summary() {
            return "failed";
        }
    }
}
