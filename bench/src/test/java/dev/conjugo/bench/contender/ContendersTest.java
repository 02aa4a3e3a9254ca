package dev.conjugo.bench.contender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.testkit.Prerequisites;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.assertj.core.data.Percentage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ContendersTest {
    private static Run solve(Contender contender, Workload workload, int iterations) {
        try (LoadedSolver entry = contender.load(workload, 2, iterations)) {
            entry.setUp(LoadedSolver.NO_LIMIT);
            entry.solve(0, LoadedSolver.NO_LIMIT);
            return entry.solve(0, LoadedSolver.NO_LIMIT);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"mtj", "petsc", "eigen", "conjugo-mpi"})
    void aPeerTakesTheSameStepsAsConjugo(String name) {
        StringWriter log = new StringWriter();
        try (Contenders available = new Contenders(List.of(name), ContendersTest::peer, new PrintWriter(log));
                Workload workload = WorkloadSpec.of("diffusion3d:7").load()) {
            Prerequisites.require(!available.list().isEmpty(), log.toString());
            for (int limit : new int[] {10, 1000}) {
                Run ours = solve(new ConjugoContender("conjugo", Preconditioning.JACOBI), workload, limit);
                Run theirs = solve(available.list().get(0), workload, limit);
                assertThat(theirs.iterations()).isEqualTo(ours.iterations());
                assertThat(theirs.residual()).isCloseTo(ours.residual(), Percentage.withPercentage(1));
                assertThat(List.of(ours, theirs)).allMatch(run -> run.confirmed() && run.iterationSeconds() > 0);
            }
        }
    }

    private static Contender peer(String name) {
        return switch (name) {
            case "mtj" -> new MtjContender();
            case "petsc" -> NativePeers.petsc(name, "-pc_type jacobi");
            case "conjugo-mpi" -> RanksDriver.contender(name, Preconditioning.JACOBI);
            default -> NativePeers.eigen();
        };
    }

    @Test
    void anAnswerThatIsNotAsClaimedIsCaught() {
        Workload workload = WorkloadSpec.of("poisson2d:2").load();
        assertThat(Run.checked(workload, new double[] {0.5, 0.5, 0.5, 0.5}, 0, 1, 1, 1)
                        .confirmed())
                .isTrue();
        assertThat(Run.checked(workload, new double[] {0.5, 0.5, 0.5, 0.5001}, 1e-9, 1, 1, 1)
                        .confirmed())
                .isFalse();
        assertThat(Run.checked(workload, new double[] {0.5, 0.5, 0.5, Double.NaN}, 0, 1, 1, 1)
                        .confirmed())
                .isFalse();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aDriverThatHangsIsEndedAndOneThatDiesIsQuoted() {
        try (Driver driver =
                new Driver(List.of("sh", "-c", "read a; echo noise; echo ok 1 2.5; read b; read c"), Map.of())) {
            assertThat(driver.ask("first")).containsExactly(1, 2.5);
            assertThat(driver.ask("second", 0.01)).isEmpty();
            assertThat(driver.isAlive()).isFalse();
        }
        try (Driver driver = new Driver(List.of("sh", "-c", "read a; echo out of memory >&2"), Map.of())) {
            assertThatThrownBy(() -> driver.ask("load"))
                    .isInstanceOf(ProgramException.class)
                    .hasMessageContaining("out of memory");
        }
    }
}
