package dev.conjugo.bench.minimizers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.problems.TestFunctions;
import dev.conjugo.testkit.Prerequisites;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

class MinimizersTest {
    @Test
    void bothSidesDefineTheSameProblemsAndAMismatchIsCaught() {
        Optional<SciPy> found = SciPy.find(List.of("python3", "/usr/bin/python3"));
        Prerequisites.require(found.isPresent(), "no python3 has SciPy");
        try (SciPy scipy = found.orElseThrow()) {
            for (String name : TestFunctions.moreGarbowHillstrom()) {
                Counts.requireSameProblem(scipy, name, TestFunctions.named(name));
            }
            assertThatThrownBy(() -> Counts.requireSameProblem(scipy, "beale", TestFunctions.named("rosenbrock")))
                    .hasMessageContaining("differ");
            assertThat(scipy.count("rosenbrock", "BFGS", 1e-6, 1000, new double[] {-1.2, 1}))
                    .isBetween(30L, 60L);
            assertThat(scipy.count("rosenbrock", "BFGS", 1e-6, 10, new double[] {-1.2, 1}))
                    .isZero();
            assertThat(scipy.overhead(100, 12)).isPositive();
        }
    }

    @Test
    void withoutSciPyTheRestStillRuns() {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new CommandLine(new MinimizersCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute("--python=false", "--variables=100", "--rounds=1");
        assertThat(status).as(err.toString()).isZero();
        assertThat(err.toString()).contains("python3-scipy");
        assertThat(out.toString()).contains("chebyquad", "Fletcher-Reeves", "Hipparchus, search loosened");
    }
}
