package dev.conjugo.cli;

import static dev.conjugo.testkit.Prerequisites.shared;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RealMatricesTest {
    @TempDir
    Path folder;

    private static Path matrix(String name) {
        return shared("matrices/" + name + ".mtx");
    }

    @ParameterizedTest
    @CsvSource({
        "spd/ani4, cg, auto",
        "spd/bloweybq, cg, auto",
        "spd/bodyy4, cg, auto",
        "spd/poisson4009, cg, auto",
        "other/orsirr_1, gmres, auto",
        "other/orsirr_1, bicgstab, auto",
        "other/orsirr_1, gmres, ilu",
        "other/lap3d_20, minres, auto"
    })
    void theWrittenSolutionMeetsTheTolerance(String name, String method, String preconditioner) throws IOException {
        Path x = folder.resolve("x.mtx");
        Run.of("solve", matrix(name), "--method", method, "--preconditioner", preconditioner, "-o", x)
                .assertStatus(0);

        CsrMatrix a = MatrixFiles.read(matrix(name));
        double[] ones = new double[a.rows()];
        Arrays.fill(ones, 1);
        double[] b = a.multiply(ones);
        double[] product = a.multiply(VectorFiles.read(x)[0]);
        double residual = 0;
        double norm = 0;
        for (int i = 0; i < b.length; i++) {
            residual += (b[i] - product[i]) * (b[i] - product[i]);
            norm += b[i] * b[i];
        }
        assertThat(Math.sqrt(residual / norm)).isLessThanOrEqualTo(1e-8);
    }

    @ParameterizedTest
    @ValueSource(strings = {"other/west0479", "other/orsirr_1"})
    void cgNamesAnUnsymmetricPairCountingFromOne(String name) throws IOException {
        Run run = Run.of("solve", matrix(name));
        run.assertRefused("not symmetric", "gmres", "bicgstab");

        Matcher pair = Pattern.compile("\\((\\d+), (\\d+)\\) is (\\S+), but entry \\(\\2, \\1\\) is (\\S+)")
                .matcher(run.err());
        assertThat(pair.find()).isTrue();
        int i = Integer.parseInt(pair.group(1)) - 1;
        int j = Integer.parseInt(pair.group(2)) - 1;
        CsrMatrix a = MatrixFiles.read(matrix(name));
        assertThat(a.get(i, j)).isEqualTo(Double.parseDouble(pair.group(3))).isNotEqualTo(a.get(j, i));
        assertThat(a.get(j, i)).isEqualTo(Double.parseDouble(pair.group(4)));
    }

    @ParameterizedTest
    @CsvSource({"other/hangGlider_2, indefinite", "other/lap3d_20, Negate the system"})
    void cgSaysWhyAMatrixIsNotPositiveDefinite(String name, String words) {
        assertThat(Run.of("solve", matrix(name)).assertStatus(1).out()).contains(words, "--method minres");
        assertThat(Run.of("solve", matrix(name), "--json").text("status")).isEqualTo("not_positive_definite");
    }

    @Test
    void aSingularMatrixNeedsItsNullSpaceDeclared() {
        Path singular = matrix("other/anisotropic3d7816");
        Run.of("solve", singular).assertRefused("rounding noise", "--null-space constant");

        Run run =
                Run.of("solve", singular, "--null-space", "constant", "--json").assertStatus(0);
        assertThat(run.text("rhs")).contains("zero mean");
        assertThat(run.number("iterations")).isPositive();
        assertThat(run.number("error")).isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"lp_e226, not square", "mhd1280b, complex", "bcspwr10, no values"})
    void solveRefusesByTheCause(String name, String cause) {
        Run.of("solve", matrix("other/" + name)).assertRefused(name, cause);
    }

    @ParameterizedTest
    @CsvSource({
        "spd/ani4, --method cg",
        "other/orsirr_1, --method gmres",
        "other/hangGlider_2, --method minres",
        "other/lap3d_20, negate",
        "other/anisotropic3d7816, --null-space constant",
        "other/lp_e226, not square",
        "other/bcspwr10, no values"
    })
    void infoSuggestsWhatWorks(String name, String advice) {
        assertThat(Run.of("info", matrix(name)).assertStatus(0).out()).contains(advice);
    }

    @Test
    void aSuiteSparseDownloadOpensAsItComes() {
        Run run = Run.of("solve", shared("matrices/spd/1138_bus.tar.gz"), "--preconditioner", "jacobi", "--json");
        assertThat(run.assertStatus(0).number("nonzeros")).isEqualTo(4054);
        assertThat(run.number("iterations")).isLessThanOrEqualTo(1.15 * 936);
    }
}
