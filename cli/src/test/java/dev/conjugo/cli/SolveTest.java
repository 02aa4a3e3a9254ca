package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import dev.conjugo.Conjugo;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.VectorFiles;
import dev.conjugo.sparse.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SolveTest {
    @TempDir
    Path folder;

    private Path small;
    private Path x;

    @BeforeEach
    void writeMatrix() throws IOException {
        small = file("small.mtx", Samples.SMALL);
        x = folder.resolve("x.mtx");
    }

    private Path file(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content);
    }

    @Test
    void theJsonHasEveryFixedKey() {
        Run run = Run.of("solve", "poisson2d:20", "--preconditioner", "none", "--kernels", "scalar", "--json");
        assertThat(run.assertStatus(0).err()).isEmpty();
        assertThat(run.json().keySet()).contains("iterations", "setup_seconds", "solve_seconds", "layout", "threads");
        assertThat(run.text("status")).isEqualTo("converged");
        assertThat(run.text("method")).isEqualTo("cg");
        assertThat(run.text("preconditioner")).isEqualTo("none");
        assertThat(run.text("kernels")).isEqualTo("scalar");
        assertThat(run.out()).containsPattern("\"vector_kernels_ran\" ?: ?false");
        assertThat(run.number("rows")).isEqualTo(400);
        assertThat(run.number("nonzeros")).isEqualTo(1920);
        assertThat(run.number("relative_residual")).isLessThanOrEqualTo(1e-8);
        assertThat(run.number("error")).isStrictlyBetween(0.0, 1e-6);
        assertThat(run.number("condition_estimate")).isCloseTo(Math.pow(Math.tan(Math.PI / 42), -2), within(4.0));
    }

    @Test
    void whatIsNotKnownIsNullInJson() {
        Run run = Run.of("solve", small, "--rhs", "ones", "--method", "gmres", "--json");
        assertThat(run.json().get("condition_estimate").isJsonNull()).isTrue();
        assertThat(run.json().get("error").isJsonNull()).isTrue();
    }

    @Test
    void theOutputHasTheLibrarysBitsWhateverTheThreadsAndRepeats() throws IOException {
        CsrMatrix a = Problem.MESH2D.matrix(40);
        double[] ones = new double[a.rows()];
        Arrays.fill(ones, 1);
        Run.of("solve", "mesh2d:40", "--rhs", "ones", "--threads", 7, "--repeat", 3, "-o", x)
                .assertStatus(0);
        assertThat(VectorFiles.read(x)[0]).isEqualTo(Conjugo.solve(a, ones).x());
    }

    @Test
    void anUnfinishedSolveIsSavedAndCanBeContinued() {
        Run first =
                Run.of("solve", "poisson2d:30", "--preconditioner", "none", "--max-iterations", 5, "-o", x, "--json");
        assertThat(first.assertStatus(1).text("status")).isEqualTo("iteration_limit");
        assertThat(first.text("message")).contains("--max-iterations");

        Run again = Run.of("solve", "poisson2d:30", "--x0", x, "--max-iterations", 0, "--json");
        assertThat(again.number("relative_residual")).isEqualTo(first.number("relative_residual"));
        Run.of("solve", "poisson2d:30", "--x0", x, "-o", x).assertStatus(0);
        assertThat(Run.of("solve", "poisson2d:30", "--x0", x, "--json").number("iterations"))
                .isZero();
    }

    @Test
    void eachColumnIsSolvedAndTheWorstSpeaksForAll() throws IOException {
        Path b = file("b.csv", "rest,load\n0,1\n0,2\n");
        Run.of("solve", small, "--rhs", b, "-o", x).assertStatus(0);
        assertThat(VectorFiles.read(x)[0]).containsExactly(0, 0);
        assertThat(VectorFiles.read(x)[1]).containsExactly(new double[] {1 / 11.0, 7 / 11.0}, within(1e-14));

        Run cut = Run.of("solve", small, "--rhs", b, "--preconditioner", "none", "--max-iterations", 1, "--json");
        JsonArray columns = cut.assertStatus(1).json().getAsJsonArray("columns");
        assertThat(columns.asList())
                .extracting(column -> column.getAsJsonObject().get("status").getAsString())
                .containsExactly("converged", "iteration_limit");
        assertThat(cut.text("status")).isEqualTo("iteration_limit");
        assertThat(cut.number("relative_residual")).isCloseTo(0.25, within(1e-14));
    }

    @Test
    void aVectorMayBeOneRowButNotAnotherLength() throws IOException {
        Run.of("solve", small, "--rhs", file("row.txt", "1 2\n"), "-o", x).assertStatus(0);
        assertThat(VectorFiles.read(x)[0]).containsExactly(new double[] {1 / 11.0, 7 / 11.0}, within(1e-14));
        Run.of("solve", small, "--rhs", file("long.txt", "1\n2\n3\n")).assertRefused("long.txt", "3 rows", "2 rows");
        Run.of("solve", small, "--x0", file("two.txt", "1 2\n3 4\n")).assertRefused("--x0", "2 columns");
    }

    @Test
    void thePartRemovedFromBIsReported() throws IOException {
        Path path = file("path.mtx", "%%MatrixMarket matrix array real general\n2 2\n1\n-1\n-1\n1\n");
        Run run = Run.of("solve", path, "--rhs", file("b.txt", "7\n1\n"), "--null-space", "constant", "-o", x);
        assertThat(run.assertStatus(0).out()).contains("removed from b was 8.00e-01");
        assertThat(VectorFiles.read(x)[0]).containsExactly(new double[] {1.5, -1.5}, within(1e-14));
    }

    @Test
    void aDiagonalShiftIsReported() throws IOException {
        Path kershaw = file("k.mtx", """
                %%MatrixMarket matrix coordinate real symmetric
                4 4 8
                1 1 3
                2 1 -2
                4 1 2
                2 2 3
                3 2 -2
                3 3 3
                4 3 -2
                4 4 3
                """);
        assertThat(Run.of("solve", kershaw, "--preconditioner", "ic")
                        .assertStatus(0)
                        .out())
                .contains("diagonal shift");
    }

    @Test
    void rowsCountFromOne() throws IOException {
        Path indefinite = file("i.mtx", Samples.SMALL.replaceFirst("3\n$", "-3\n"));
        assertThat(Run.of("solve", indefinite).assertStatus(1).out())
                .contains("diagonal entry 2 is -3.0")
                .doesNotContain("from 0");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"none", "jacobi", "block-jacobi", "ssor", "chebyshev", "ic", "ict", "ilu", "amg", "ilut", "lu"})
    void everyPreconditionerHasAName(String name) {
        String method = name.contains("lu") ? "bicgstab" : "flexible-cg";
        Run run = Run.of("solve", "elasticity3d:5", "--method", method, "--preconditioner", name, "--json");
        assertThat(run.assertStatus(0).text("preconditioner")).isEqualTo(name);
        assertThat(run.text("method")).isEqualTo(method);
    }

    @Test
    void coordinatesSpeedUpMultigridOnElasticity() throws IOException {
        double[] nodes = Problem.ELASTICITY3D.coordinates(10);
        double[][] axes = new double[3][nodes.length / 3];
        for (int i = 0; i < nodes.length; i++) {
            axes[i % 3][i / 3] = nodes[i];
        }
        Path xyz = folder.resolve("xyz.mtx");
        VectorFiles.write(xyz, axes);
        Run plain = Run.of("solve", "elasticity3d:10", "--rhs=ones", "--preconditioner=amg", "--json");
        Run told = Run.of(
                "solve", "elasticity3d:10", "--rhs=ones", "--preconditioner=amg", "--coordinates", xyz, "--json");
        assertThat(told.assertStatus(0).number("iterations")).isLessThan(plain.number("iterations"));
        Run.of("solve", "elasticity3d:4", "--coordinates", xyz).assertRefused("--coordinates", "192 unknowns");
    }

    @Test
    void theLocaleChangesNothing() {
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(Run.of("solve", "TRIDIAGONAL:2000", "--method", "MINRES")
                            .assertStatus(0)
                            .out())
                    .contains("2,000 rows", "minres")
                    .containsPattern("error +\\d\\.\\d\\de-\\d\\d");
        } finally {
            Locale.setDefault(before);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "solve, MATRIX",
        "solv x, Did you mean solve",
        "solve missing.mtx, missing.mtx: no such file",
        "solve ., is a directory",
        "solve poisson4d:3, poisson3d",
        "solve poisson3d, poisson3d:50",
        "solve poisson3d:0, from 1",
        "solve poisson3d:675, poisson3d:674",
        "solve poisson3d:2147483647, past the limit",
        "solve poisson3d:600, JAVA_OPTS=-Xmx",
        "solve poisson2d:3 --method lu, bicgstab",
        "solve poisson2d:3 --preconditioner custom, block-jacobi",
        "solve poisson2d:3 --preconditioner ilu, --method gmres",
        "solve poisson2d:3 --rtol -1, --rtol must",
        "solve poisson2d:3 --atol NaN, --atol must",
        "solve poisson2d:3 --max-iterations -1, --max-iterations must",
        "solve poisson2d:3 --threads 0, --threads must",
        "solve poisson2d:3 --repeat 0, --repeat must",
        "solve poisson2d:3 --restart 5, --method gmres",
        "solve poisson2d:3 --block-size 2, --block-size 2",
        "solve poisson2d:3 --json -o -, standard output"
    })
    void misuseIsRefusedInTwoLines(String line, String words) {
        Run.of((Object[]) line.split(" ", -1)).assertRefused(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"--output", "--report"})
    void aBadDestinationIsRefusedBeforeTheMatrixIsRead(String option) throws IOException {
        Run.of("solve", "missing.mtx", option, folder.resolve("no/x")).assertRefused(option, "does not exist");
        Run.of("solve", "missing.mtx", option, folder).assertRefused(option, "is a directory");
        Path link = Files.createSymbolicLink(folder.resolve("link"), small);
        Run.of("solve", small, option, link).assertRefused(option, "also uses");
        Run.of("solve", "missing.mtx", option, x).assertRefused("missing.mtx");
        assertThat(small).hasContent(Samples.SMALL);
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("small.mtx", "link");
    }
}
