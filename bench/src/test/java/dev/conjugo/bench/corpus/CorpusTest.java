package dev.conjugo.bench.corpus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.io.VectorFiles;
import dev.conjugo.testkit.Prerequisites;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class CorpusTest {
    private static CorpusContender contender(String name) {
        try {
            return CorpusContender.create(name, 2);
        } catch (ProgramException e) {
            Prerequisites.require(false, String.valueOf(e.getMessage()));
            throw e;
        }
    }

    private static void store(Path folder, String name, String problem) throws IOException {
        Workload system = WorkloadSpec.of(problem).load();
        MatrixFiles.write(system.matrix(), folder.resolve(name + ".npz"));
        VectorFiles.write(folder.resolve(name + "_b.npy"), system.b());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cholesky",
                "auto",
                "first-call",
                "no-coordinates",
                "amg",
                "petsc-icc",
                "cholmod",
                "ejml",
                "ojalgo"
            })
    void everySettingSolvesTwice(String name) {
        Workload solid = WorkloadSpec.of("elasticity3d:4").load();
        // A constant b would hide a wrong permutation.
        double[] b = IntStream.range(0, solid.b().length).mapToDouble(Math::cos).toArray();
        try (Workload system = new Workload("solid", solid.kind(), solid.matrix(), b, solid.coordinates())) {
            for (var setting : contender(name).settings()) {
                try (Turns turns = setting.apply(system)) {
                    assertThat(List.of(turns.take(60), turns.take(60))).allMatch(m -> m.solved() && m.total() > 0);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"cholesky", "cholmod"})
    void bothSidesCountTheDiagonalAndNoPadding(String name) {
        try (Workload system = WorkloadSpec.of("tridiagonal:50").load();
                Turns turns = contender(name).settings().get(0).apply(system)) {
            assertThat(turns.take(60).nonzeros()).isEqualTo(2 * 50 - 1);
        }
    }

    @Test
    void aPeerIsStoppedAtTheLimit() {
        try (Workload system = WorkloadSpec.of("poisson2d:4").load();
                Turns turns = contender("ejml").settings().get(0).apply(system)) {
            assertThat(turns.take(1e-3).remark()).isEqualTo("over 1.00 ms");
        }
    }

    @Test
    void oneWrongAnswerVoidsTheTimes() {
        Iterator<Double> residuals = List.of(1e-9, 1e-3).iterator();
        Turns turns = limit -> Measurement.ofTotal(1, residuals.next(), "");
        CorpusContender wrong =
                new CorpusContender("wrong", CorpusContender.Role.SUBJECT, "", List.of(system -> turns));
        Race race = new Race(List.of(wrong), 3, 60, new PrintWriter(new StringWriter()));
        assertThat(race.run(WorkloadSpec.of("poisson2d:2").load()).best("wrong"))
                .isEqualTo(Measurement.ofTotal(Double.NaN, 1e-3, "unsolved"));
    }

    @Test
    void aPeerFarBehindTheFastestIsStopped() {
        List<CorpusContender> peers = Stream.of(1.0, 1.5, 9.0)
                .map(seconds -> new CorpusContender(
                        "peer " + seconds,
                        CorpusContender.Role.PEER,
                        "",
                        List.of(system -> limit ->
                                seconds > limit ? Measurement.over(limit) : Measurement.ofTotal(seconds, 0, ""))))
                .toList();
        SystemResult result = new Race(peers, 1, 60, new PrintWriter(new StringWriter()))
                .run(WorkloadSpec.of("poisson2d:2").load());
        assertThat(result.best("peer 1.5").total()).isEqualTo(1.5);
        assertThat(result.best("peer 9.0").remark()).isEqualTo("over 1.80 s");
        assertThat(result.fastest(List.of("peer 9.0", "peer 1.5", "peer 1.0"))).isEqualTo("peer 1.0");
    }

    @Test
    void peersGetABandOnlyWhereTheNumberingHasNone() {
        try (Workload shuffled = WorkloadSpec.of("shuffled2d:30").load();
                Workload grid = WorkloadSpec.of("poisson2d:30").load()) {
            assertThat(shuffled.banded().csr().bandwidth()).isLessThan(90);
            assertThat(grid.banded()).isSameAs(grid);
        }
    }

    @Test
    void ratiosTakeThePeersBestSettingForEachFigure() {
        List<Measurement> ours = List.of(new Measurement(1, 0.5, 0.25, 0, 100, 0, ""));
        List<Measurement> split =
                List.of(new Measurement(2, 1, 1, 0, 200, 0, ""), new Measurement(3, 2, 0.75, 0, 200, 0, ""));
        List<Measurement> slow = List.of(Measurement.absent("failed"), new Measurement(8, 5, 3, 0, 50, 0, ""));
        List<SystemResult> results = List.of(split, slow, List.of(Measurement.absent("failed"))).stream()
                .map(theirs -> new SystemResult("a", 1, 1, Map.of("cholesky", ours, "cholmod", theirs), Double.NaN))
                .toList();
        String report = new CorpusReport(results, List.of("cholesky", "cholmod"), 2).markdown();
        assertThat(report.replaceAll("[ |*]+", " "))
                .containsSubsequence(
                        "Speed-up",
                        "mean 4.00",
                        "Worst 2.00",
                        "2 of 3",
                        "Numeric",
                        "mean 6.00",
                        "Worst 3.00",
                        "nnz(L)",
                        "mean 1.00",
                        "Worst 2.00")
                .doesNotContain("Peak heap");
    }

    @Test
    void coordinatesAreReadNodeByNode(@TempDir Path folder) throws IOException {
        store(folder, "flat", "poisson2d:2");
        VectorFiles.write(folder.resolve("flat_xyz.npy"), new double[] {1, 2}, new double[] {3, 4});
        Corpus corpus = new Corpus(folder);
        assertThat(corpus.load("flat").blockSize()).isEqualTo(2);
        assertThat(corpus.load("flat").coordinates()).containsExactly(1, 3, 2, 4);
        assertThatThrownBy(() -> corpus.names(List.of("round"))).hasMessageContainingAll("round", "flat");
    }

    @Test
    void theCommandMeasuresWhatItCanLoad(@TempDir Path folder) throws IOException {
        store(folder, "whole", "mesh2d:6");
        store(folder, "broken", "mesh2d:6");
        Files.delete(folder.resolve("broken_b.npy"));
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new CommandLine(new CorpusCommand())
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(folder.toString(), "--contenders", "cholesky", "--rounds", "1", "--heap");
        assertThat(status).isEqualTo(1);
        assertThat(err.toString()).contains("Skipping broken", "broken_b.npy");
        assertThat(out.toString())
                .contains("| whole", "Peak heap", "cholesky in ")
                .doesNotContain("broken");
    }
}
