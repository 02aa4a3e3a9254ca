package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Eigenpairs, least squares and bounds from the command line. */
class OtherJobsTest {
    @TempDir
    Path folder;

    private Path matrix(String name, CsrMatrix a) throws IOException {
        MatrixFiles.write(a, folder.resolve(name));
        return folder.resolve(name);
    }

    private static double element(Run run, String key, int index) {
        return run.json().getAsJsonArray(key).get(index).getAsDouble();
    }

    @Test
    void eigenGivesAStringsModes() throws IOException {
        TripletBuilder springs = new TripletBuilder(50, 50).add(0, 0, 2);
        for (int i = 1; i < 50; i++) {
            springs.add(i, i, 2).add(i, i - 1, -1).add(i - 1, i, -1);
        }
        Path string = matrix("string.mtx", springs.build());
        Path mass = matrix("<m>.mtx", CsrMatrix.identity(50).scale(2));
        Path modes = folder.resolve("modes.npy");
        Path page = folder.resolve("modes.html");
        Run run = Run.of("eigen", string, "--mass", mass, "--count", 3, "-o", modes, "--report", page, "--json")
                .assertStatus(0);
        assertThat(run.json().keySet())
                .contains("status", "eigenvalues", "residuals", "iterations", "setup_seconds", "solve_seconds");
        double[][] x = VectorFiles.read(modes);
        for (int j = 0; j < 3; j++) {
            assertThat(element(run, "eigenvalues", j)).isCloseTo(1 - Math.cos((j + 1) * Math.PI / 51), within(1e-13));
            assertThat(element(run, "residuals", j)).isLessThan(1e-8);
            assertThat(Math.abs(x[j][0])).isCloseTo(Math.sin((j + 1) * Math.PI / 51) / Math.sqrt(51), within(1e-8));
        }
        assertThat(Files.readString(page)).doesNotContain("<m>");
        assertThat(element(Run.of("eigen", string, "--largest", "--json"), "eigenvalues", 5))
                .isCloseTo(2 + 2 * Math.cos(Math.PI / 51), within(1e-12));
        assertThat(Run.of("eigen", "poisson2d:40", "--preconditioner", "none", "--max-iterations", 2)
                        .assertStatus(1)
                        .out())
                .contains("iteration limit", "eigenvalue 6");
    }

    @Test
    void eigenRefusesWhatItCannotDo() throws IOException {
        Path half = matrix(
                "half.mtx",
                new TripletBuilder(2, 2).add(0, 0, 2).add(1, 0, 1).add(1, 1, 2).build());
        Run.of("eigen", half).assertRefused("not symmetric", "--mirror");
        assertThat(element(Run.of("eigen", half, "--mirror", "--json"), "eigenvalues", 1))
                .isCloseTo(3, within(1e-14));
        Run.of("eigen", "tridiagonal:5", "--count", 6).assertRefused("--count", "5 rows");
        Run.of("eigen", "tridiagonal:5", "--mass", "tridiagonal:4").assertRefused("--mass", "4 rows");
        Run.of("eigen", "tridiagonal:5", "--rtol", 0).assertRefused("--rtol");
        Run.of("eigen", half, "-o", half).assertRefused("--output");
    }

    @Test
    void lsmrFitsALine() throws IOException {
        Path design = matrix(
                "design.mtx",
                CsrMatrix.fromTriplets(
                        3, 2, new int[] {0, 1, 2, 1, 2}, new int[] {0, 0, 0, 1, 1}, new double[] {1, 1, 1, 1, 2}));
        Path b = Files.writeString(folder.resolve("b.csv"), "6 1\n0 2\n0 3\n");
        Path fit = folder.resolve("fit.mtx");
        Run run = Run.of(
                        "solve",
                        design,
                        "--method",
                        "lsmr",
                        "--rhs",
                        b,
                        "-o",
                        fit,
                        "--report",
                        folder.resolve("fit.html"),
                        "--json")
                .assertStatus(0);
        assertArrayEquals(new double[] {5, -3}, VectorFiles.read(fit)[0], 1e-12);
        assertArrayEquals(new double[] {1, 1}, VectorFiles.read(fit)[1], 1e-12);
        assertThat(run.number("relative_residual")).isCloseTo(Math.sqrt(6) / 6, within(1e-12));
        assertThat(Run.of("solve", design, "--method", "lsmr", "--rhs", b, "--x0", fit, "--json")
                        .number("iterations"))
                .isZero();
        Run.of("solve", design, "--method", "lsmr", "--rhs", b, "--damping", 1, "-o", fit)
                .assertStatus(0);
        assertArrayEquals(new double[] {2.4, -1.2}, VectorFiles.read(fit)[0], 1e-12);
        assertThat(Run.of("solve", design, "--method", "lsmr").assertStatus(0).out())
                .contains("3 rows, 2 columns");

        Run.of("solve", design).assertRefused("not square", "--method lsmr");
        Run.of("solve", design, "--damping", 1).assertRefused("--damping", "lsmr");
        Run.of("solve", design, "--method", "lsmr", "--damping", -1).assertRefused("--damping");
        Run.of("solve", design, "--method", "lsmr", "--preconditioner", "amg").assertRefused("amg", "lsmr");
        Run.of("solve", design, "--method", "lsmr", "--mpi").assertRefused("--mpi");
        Run.of("solve", design, "--method", "lsmr", "--x0", b).assertRefused("--x0", "2 columns");
    }

    @Test
    void minimizeKeepsWithinBounds() {
        Run run = Run.of("minimize", "rosenbrock", "--lower=-2,-inf", "--upper=0.5,Infinity", "--json")
                .assertStatus(0);
        assertThat(element(run, "x", 0)).isEqualTo(0.5);
        assertThat(element(run, "x", 1)).isCloseTo(0.25, within(1e-7));
        assertThat(element(Run.of("minimize", "rosenbrock", "--lower=2", "--json"), "x", 1))
                .isCloseTo(4, within(1e-6));
        Run.of("minimize", "rosenbrock", "--lower=1", "--upper=2,0").assertRefused("variable 2");
        Run.of("minimize", "rosenbrock", "--lower=1,2,3").assertRefused("--lower", "3 values");
        Run.of("minimize", "rosenbrock", "--upper=nan").assertRefused("--upper", "not a number");
        Run.of("minimize", "rosenbrock", "--upper=1", "--method", "bfgs").assertRefused("lbfgs");
    }
}
