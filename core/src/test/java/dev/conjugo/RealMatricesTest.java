package dev.conjugo;

import static dev.conjugo.Systems.minus;
import static dev.conjugo.Systems.norm;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.plain;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static dev.conjugo.testkit.Prerequisites.shared;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Public matrices from applications, with b = A·1 unless said otherwise. */
class RealMatricesTest {
    @TestFactory
    Stream<DynamicTest> jacobiMatchesSciPyAndIncompleteCholeskyIsNeverSlower() throws IOException {
        List<String> lines = Files.readAllLines(shared("matrices/spd/reference.tsv"));
        assertThat(lines).hasSizeGreaterThan(27);
        return lines.stream()
                .skip(1)
                .map(line -> line.split("\t", -1))
                .map(row -> dynamicTest(row[0], () -> compare(row[0], Long.parseLong(row[3]))));
    }

    private static void compare(String file, long scipyIterations) throws IOException {
        CsrMatrix a = read("spd/" + file);
        double[] b = a.multiply(ones(a.rows()));
        long jacobi = underThePlainRule(Preconditioning.JACOBI, a, b);

        assertThat(jacobi).isCloseTo(scipyIterations, withinPercentage(15));
        for (Preconditioning kind : List.of(Preconditioning.IC, Preconditioning.ICT, Preconditioning.AUTO)) {
            assertThat(underThePlainRule(kind, a, b)).isLessThanOrEqualTo(jacobi);
            solved(file, a, kind);
        }
        SolveResult direct = solved(file, a, Preconditioning.CHOLESKY);
        assertThat(direct.iterations() <= 3 || direct.attainableTolerance().isPresent())
                .as(direct.message())
                .isTrue();
    }

    private static long underThePlainRule(Preconditioning kind, CsrMatrix a, double[] b) {
        return using(kind).equilibrate(false).prepare(a).solve(b).iterations();
    }

    @ParameterizedTest
    @CsvSource({"AUTO", "JACOBI"})
    void theEquilibratedTestsCostUnderATenthMoreIterations(Preconditioning kind) throws IOException {
        List<String> lines = Files.readAllLines(shared("matrices/spd/reference.tsv"));
        double logs = 0;
        for (String line : lines.subList(1, lines.size())) {
            String file = line.split("\t", -1)[0];
            CsrMatrix a = read("spd/" + file);
            long plainRule = underThePlainRule(kind, a, a.multiply(ones(a.rows())));
            logs += Math.log((double) solved(file, a, kind).iterations() / (double) plainRule);
        }
        assertThat(Math.exp(logs / (lines.size() - 1))).isBetween(1.0, 1.1);
    }

    private static SolveResult solved(String file, CsrMatrix a, Preconditioning kind) {
        double[] b = a.multiply(ones(a.rows()));
        SolveResult result = using(kind).prepare(a).solve(b);
        // On nos7 the default tolerance is at the rounding floor.
        boolean atFloor = file.equals("nos7.mtx") && result.status() == SolveStatus.STAGNATED;
        assertThat(result.converged() || atFloor).as(result.message()).isTrue();
        assertThat(relativeResidual(a, b, result.x())).isLessThanOrEqualTo(atFloor ? 1e-7 : 1e-8);
        return result;
    }

    @ParameterizedTest
    @CsvSource({"gr_30_30, 194.57", "ani4, 1822.4", "bcsstk01, 8.8234e5", "494_bus, 2.4154e6"})
    void lanczosFindsTheConditionNumber(String name, double condition) throws IOException {
        CsrMatrix a = read("spd/" + name + ".mtx");
        SolveResult result = plain().relativeTolerance(1e-10).prepare(a).solve(random(1, a.rows()));
        assertThat(result.spectrum().orElseThrow().condition()).isCloseTo(condition, withinPercentage(0.1));
    }

    @Test
    void ani4IsSymmetricOnlyToRounding() throws IOException {
        CsrMatrix a = read("spd/ani4.mtx");
        assertThat(a.isSymmetric(0)).isFalse();
        assertSolves(LinearSolver.builder(), a);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bloweybq", "bodyy4", "poisson4009"})
    void explicitZerosDoNoHarm(String name) throws IOException {
        CsrMatrix a = read("spd/" + name + ".mtx");
        assertThat(Arrays.stream(a.values()).anyMatch(value -> value == 0)).isTrue();
        assertSolves(LinearSolver.builder(), a);
    }

    @ParameterizedTest
    @ValueSource(strings = {"west0479", "orsirr_1"})
    void cgNamesAnUnsymmetricPair(String name) throws IOException {
        CsrMatrix a = read("other/" + name + ".mtx");
        assertThatExceptionOfType(UnsymmetricMatrixException.class)
                .isThrownBy(() -> LinearSolver.builder().prepare(a))
                .withMessageContainingAll("gmres", "bicgstab")
                .matches(pair -> a.get(pair.row(), pair.column()) != a.get(pair.column(), pair.row()));
    }

    @ParameterizedTest
    @CsvSource({"orsirr_1, GMRES", "orsirr_1, BICGSTAB", "west0479, GMRES", "west0479, BICGSTAB"})
    void iluSolvesUnsymmetricSystemsAccurately(String name, Method method) throws IOException {
        CsrMatrix a = read("other/" + name + ".mtx");
        LinearSolverBuilder builder = using(Preconditioning.ILU).method(method).maxIterations(120);
        assertSolves(builder, a);
        // Under the plain rule alone, west0479 is left with errors of 10% and more.
        assertThat(builder.prepare(a).solve(a.multiply(ones(a.rows()))).x())
                .containsExactly(ones(a.rows()), within(1e-5));
    }

    @ParameterizedTest
    @CsvSource({"GMRES", "BICGSTAB"})
    void theDefaultsSolveOrsirr(Method method) throws IOException {
        assertSolves(LinearSolver.builder().method(method), read("other/orsirr_1.mtx"));
    }

    @Test
    void hangGliderIsIndefinite() throws IOException {
        CsrMatrix a = read("other/hangGlider_2.mtx");
        SolveResult result = Conjugo.solve(a, a.multiply(ones(a.rows())));
        assertThat(result.status()).isEqualTo(SolveStatus.NOT_POSITIVE_DEFINITE);
        assertThat(result.message()).contains("indefinite", "minres");
        assertSolves(using(Preconditioning.ILU).method(Method.GMRES), a);
        assertSolves(LinearSolver.builder().method(Method.AUTO), a);
    }

    @Test
    void lap3dIsNegativeDefinite() throws IOException {
        CsrMatrix a = read("other/lap3d_20.mtx");
        SolveResult result = Conjugo.solve(a, a.multiply(ones(a.rows())));
        assertThat(result.status()).isEqualTo(SolveStatus.NOT_POSITIVE_DEFINITE);
        assertThat(result.message()).contains("negative definite", "Negate");
        assertSolves(LinearSolver.builder().method(Method.MINRES), a);
        assertSolves(LinearSolver.builder(), a.withValues(scaled(-1, a.values())));
    }

    @Test
    void anisotropic3dIsSolvedOutsideItsNullSpace() throws IOException {
        CsrMatrix a = read("other/anisotropic3d7816.mtx");
        double[] raw = random(2, a.rows());
        double[] b = minus(raw, scaled(Arrays.stream(raw).average().orElseThrow(), ones(a.rows())));
        for (Preconditioning kind : OneLevelTest.ALL) {
            SolveResult result =
                    OneLevelTest.using(kind).constantNullSpace().prepare(a).solve(raw);
            assertThat(result.converged()).as("%s: %s", kind, result.message()).isTrue();
            assertThat(relativeResidual(a, b, result.x())).isLessThan(1.01e-8);
            assertThat(Arrays.stream(result.x()).sum()).isCloseTo(0, within(1e-10 * norm(result.x())));
        }
    }

    @Test
    void whatCannotBeSolvedIsRefusedByItsCause() throws IOException {
        CsrMatrix rectangle = read("other/lp_e226.mtx");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Conjugo.solve(rectangle, ones(rectangle.rows())))
                .withMessageContaining("square");
        var complex = shared("matrices/other/mhd1280b.mtx");
        assertThatThrownBy(() -> MatrixFiles.read(complex)).hasMessageContaining("complex");
        assertThat(MatrixFiles.load(shared("matrices/other/bcspwr10.mtx")).isPattern())
                .isTrue();
    }

    private static LinearSolverBuilder using(Preconditioning kind) {
        return LinearSolver.builder().preconditioner(kind).threads(1);
    }

    private static void assertSolves(LinearSolverBuilder builder, CsrMatrix a) {
        double[] b = a.multiply(ones(a.rows()));
        SolveResult result = builder.prepare(a).solve(b);
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(relativeResidual(a, b, result.x())).isLessThanOrEqualTo(1e-8);
    }

    private static CsrMatrix read(String file) throws IOException {
        if (!file.endsWith(".tar.gz")) {
            return MatrixFiles.read(shared("matrices/" + file));
        }
        // A tar member is a header of 512 bytes, with its size in octal at 124, and its content padded to 512.
        try (InputStream tar = new GZIPInputStream(Files.newInputStream(shared("matrices/" + file)))) {
            while (true) {
                String header = new String(tar.readNBytes(512), StandardCharsets.ISO_8859_1);
                int size = Integer.parseInt(header.substring(124, 135).trim(), 8);
                byte[] content = tar.readNBytes((size + 511) / 512 * 512);
                if (header.contains(".mtx")) {
                    return MatrixFiles.load(new ByteArrayInputStream(content, 0, size), file)
                            .matrix();
                }
            }
        }
    }
}
