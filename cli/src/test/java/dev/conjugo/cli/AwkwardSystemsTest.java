package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Penalties, singular systems, triangles and matrices that CG does not take, as a user of the command meets them. */
class AwkwardSystemsTest {
    /** Two floating pairs and an empty row. */
    private static final String PIECES = "1 -1 0 0 0; -1 1 0 0 0; 0 0 2 -2 0; 0 0 -2 2 0; 0 0 0 0 0";

    @TempDir
    Path folder;

    /** Writes the rows, which semicolons separate, under a general banner. */
    private Path matrix(String dense) throws IOException {
        String[] rows = dense.split("; ", -1);
        List<String> entries = new ArrayList<>();
        for (int i = 0; i < rows.length; i++) {
            String[] row = rows[i].split(" ", -1);
            for (int j = 0; j < row.length; j++) {
                if (!row[j].equals("0")) {
                    entries.add((i + 1) + " " + (j + 1) + " " + row[j]);
                }
            }
        }
        entries.add(
                0,
                "%%MatrixMarket matrix coordinate real general\n" + rows.length + " " + rows.length + " "
                        + entries.size());
        return Files.write(Files.createTempFile(folder, "a", ".mtx"), entries);
    }

    private Path vectors(String... rows) throws IOException {
        return Files.write(Files.createTempFile(folder, "v", ".txt"), List.of(rows));
    }

    private Run solve(Object... args) {
        List<Object> all = new ArrayList<>(List.of("solve", "-o", folder.resolve("x.mtx")));
        all.addAll(List.of(args));
        return Run.of(all.toArray());
    }

    private void assertWrote(double... expected) throws IOException {
        assertThat(VectorFiles.read(folder.resolve("x.mtx"))[0]).containsExactly(expected, within(1e-7));
    }

    @Test
    void aPenaltyIsSolvedUnlessThePlainRuleIsAskedFor() throws IOException {
        Path a = matrix("1e12 -1 0 0; -1 2 -1 0; 0 -1 2 -1; 0 0 -1 2");
        Path b = vectors("1e12", "1", "1", "1");
        assertThat(solve(a, "--rhs", b, "--json").assertStatus(0).number("backward_error"))
                .isLessThan(1e-10);
        assertWrote(1, 2.25, 2.5, 1.75);
        assertThat(solve(a, "--rhs", b, "--preconditioner", "none").out()).contains("equilibrated", "backward error");
        assertThat(solve(a, "--rhs", b, "--no-equilibration", "--json")
                        .assertStatus(0)
                        .number("backward_error"))
                .isGreaterThan(0.01);
        assertWrote(1, 0.5, 0.5, 0.5);
    }

    @Test
    void roundingIsNamedWithAnRtolThatWorks() {
        Run run = Run.of("solve", "poisson2d:30", "--rhs", "ones", "--rtol", "1e-17", "--json")
                .assertStatus(1);
        assertThat(run.text("message"))
                .contains("Rounding allows no better", "--rtol")
                .doesNotContain("singular");
        assertThat(run.number("error_estimate")).isLessThan(1e-10);
        Run.of("solve", "poisson2d:30", "--rhs", "ones", "--rtol", run.number("attainable_rtol"))
                .assertStatus(0);
    }

    @Test
    void anInconsistentSystemSaysByHowMuchAndTheAdviceWorks() throws IOException {
        Path a = matrix(PIECES);
        Path b = vectors("2", "0", "2", "-2", "1");
        Run run = solve(a, "--rhs", b, "--json").assertStatus(1);
        assertThat(run.text("message")).contains("inconsistent", "--null-space constant");
        assertThat(run.number("inconsistency")).isCloseTo(Math.sqrt(3.0 / 13), within(1e-12));
        assertWrote(0.5, -0.5, 0.5, -0.5, 0);

        assertThat(solve(a, "--rhs", b, "--null-space", "constant")
                        .assertStatus(0)
                        .out())
                .contains("on each piece")
                .doesNotContain("note");
        assertWrote(0.5, -0.5, 0.5, -0.5, 0);
        assertThat(solve(a, "--null-space", "constant", "--json")
                        .assertStatus(0)
                        .json()
                        .get("error")
                        .isJsonNull())
                .isTrue();
    }

    @Test
    void nullVectorsComeFromAFile() throws IOException {
        Path a = matrix("4 -2 0; -2 1 0; 0 0 3");
        Path b = vectors("3", "1", "3");
        Path nullVector = vectors("1", "2", "0");
        assertThat(solve(a, "--rhs", b, "--null-space", nullVector, "--json")
                        .assertStatus(0)
                        .number("removed_fraction"))
                .isCloseTo(Math.sqrt(5.0 / 19), within(1e-12));
        assertWrote(0.4, -0.2, 1);
        solve(a, "--null-space", "constnt").assertRefused("--null-space constnt", "constant");
        solve(a, "--null-space", vectors("1", "2")).assertRefused("--null-space", "2 rows");
        solve(a, "--null-space", vectors("1 2", "2 4", "0 0")).assertRefused("column 2 of --null-space");
        Run.of("solve", a, "--null-space", nullVector, "-o", nullVector).assertRefused("--output");
    }

    @Test
    void aTriangleIsNamedAndMirrored() throws IOException {
        Path b = vectors("1", "0", "1");
        for (String triangle : List.of("2 -1 0; 0 2 -1; 0 0 2", "2 0.0 0; -1 2 0; 0 -1 2")) {
            Path a = matrix(triangle);
            Run refused = solve(a);
            refused.assertRefused("one triangle", "--mirror");
            assertThat(refused.err() + Run.of("info", a).out()).doesNotContain("gmres", "auto");
            solve(a, "--rhs", b, "--mirror").assertStatus(0);
            assertWrote(1, 1, 1);
            assertThat(solve(a, "--method", "auto").assertStatus(0).out()).contains("add --mirror");
        }
        solve(matrix("2 -1; -1 2"), "--mirror").assertStatus(0);
        solve(matrix("2 -1; 1 2"), "--mirror").assertRefused("both sides");
    }

    @Test
    void refusalsPointToAutoWhichSaysWhatItChose() throws IOException {
        Path negative = matrix("-2 1 0; 1 -2 1; 0 1 -2");
        assertThat(solve(negative).assertStatus(1).out()).contains("--method auto");
        Run run = solve(negative, "--method", "auto", "--json").assertStatus(0);
        assertThat(run.text("method")).isEqualTo("cg");
        assertThat(run.text("method_reason")).contains("negated");
        assertWrote(1, 1, 1);

        Path unsymmetric = matrix("2 -1; 1 2");
        solve(unsymmetric).assertRefused("--method auto");
        assertThat(solve(unsymmetric, "--method", "auto", "--restart", "5")
                        .assertStatus(0)
                        .out())
                .contains("gmres: the matrix is not symmetric");
    }

    @Test
    void choleskyReportsItsFactorOrTheRowThatFails() throws IOException {
        Path path = matrix("2 -1 0; -1 2 -1; 0 -1 2");
        assertThat(solve(path, "--preconditioner", "cholesky", "--json")
                        .assertStatus(0)
                        .number("factor_nonzeros"))
                .isEqualTo(5);
        assertThat(Run.of("info", path, "--json").number("factor_nonzeros")).isEqualTo(5);
        assertThat(Run.of("info", path).out()).contains("5 entries in the factor", "flops");
        assertThat(solve(matrix("1 0 0; 0 1 2; 0 2 1"), "--preconditioner", "cholesky")
                        .assertStatus(1)
                        .out())
                .containsPattern("pivot of row [23] is negative");
    }

    @Test
    void replacedRowsGoToCg() throws IOException {
        Path a = matrix("1 0 0 0; -1 2 -1 0; 0 -1 2 -1; 0 0 0 1");
        assertThat(Run.of("info", a, "--json").text("method")).isEqualTo("cg");
        solve(a, "--rhs", vectors("0", "0", "0", "3")).assertStatus(0);
        assertWrote(0, 1, 2, 3);
    }
}
