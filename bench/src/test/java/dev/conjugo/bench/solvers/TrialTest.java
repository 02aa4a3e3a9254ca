package dev.conjugo.bench.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.bench.contender.Contender;
import dev.conjugo.bench.contender.LoadedSolver;
import dev.conjugo.bench.contender.Run;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.bench.workload.WorkloadSpec;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TrialTest {
    /** Reports one second of set-up and the rest as its solve, without taking any. */
    private record Scripted(String name, double seconds, double residual) implements Contender, LoadedSolver {
        @Override
        public String version() {
            return "";
        }

        @Override
        public boolean compilesAtRunTime() {
            return false;
        }

        @Override
        public LoadedSolver load(Workload workload, int threads, int maxIterations) {
            return this;
        }

        @Override
        public double setUp(double limitSeconds) {
            return 1;
        }

        @Override
        public Run solve(double atLeastSeconds, double limitSeconds) {
            if (seconds - 1 > limitSeconds) {
                throw new OverTime();
            }
            return new Run(seconds - 1, 0, Double.NaN, 7, residual, true, "", "amg");
        }

        @Override
        public void close() {}
    }

    @Test
    void aContenderIsCutOffOnlyAgainstRightAnswersOfItsOwnSide() {
        List<Contender> contenders = List.of(
                new Scripted("auto", 2, 1e-9),
                new Scripted("amg", 4, 1e-9),
                new Scripted("jacobi", 9, 1e-9),
                new Scripted("hypre-tuned", 3, 1e-3),
                new Scripted("gamg", 20, 1e-9),
                new Scripted("hypre", 41, 1e-9));
        Map<String, TrialResult> outcomes = new Trial(1, 2, 2, 60, new PrintWriter(Writer.nullWriter()))
                .run(WorkloadSpec.of("poisson2d:2").load(), contenders);
        assertThat(outcomes.values())
                .extracting(TrialResult::summary)
                .containsExactly("2.00 s", "4.00 s", "over 8.00 s", "unsolved", "20.0 s", "over 40.0 s");

        List<String> names = List.copyOf(outcomes.keySet());
        String report =
                new SolversReport(List.of(new SolversReport.ProblemResult("p", outcomes, null)), names, 1).markdown();
        assertThat(report).containsPattern("over 40.0 s \\| +10.00 \\|").containsPattern("over 8.00 s \\| +0.50 \\|");
    }

    @Test
    void aPreconditionerBuiltWithinTheSolveCountsAsSetUp() {
        Run run = new Run(3, 0, Double.NaN, 7, 1e-9, true, "", "").describedAs("", "amg", 1);
        TrialResult result = TrialResult.of(1, run);
        assertThat(result.seconds()).isEqualTo(4);
        assertThat(result.detail()).endsWith("(75%)");
    }
}
