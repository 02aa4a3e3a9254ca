package dev.conjugo.sparse.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.generator.Family;
import dev.conjugo.sparse.internal.generator.RowRange;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ProblemTest {
    @ParameterizedTest
    @EnumSource
    void isExactlySymmetricAndPositiveDefinite(Problem problem) {
        for (int size = 1; size <= 4; size++) {
            CsrMatrix a = problem.matrix(size);
            assertThat(a).isEqualTo(a.transpose());
            assertThat((long) a.rows()).isEqualTo(problem.rows(size));
            assertThat(smallestPivot(a)).isGreaterThan(1e-9);
        }
    }

    @ParameterizedTest
    @EnumSource
    void entriesAreKnownInAdvance(Problem problem) {
        boolean mesh = problem == Problem.MESH2D || problem == Problem.SHUFFLED2D;
        assertThat((long) problem.matrix(12).nonzeros()).isCloseTo(problem.nonzeros(12), within(mesh ? 20L : 0L));
        assertThat(Problem.named(problem.name())).contains(problem);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.matrix(Integer.MAX_VALUE))
                .withMessageContaining("at most 2147000000");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> problem.matrix(0))
                .withMessageContaining("size must be at least 1");
    }

    @ParameterizedTest
    @EnumSource
    void aRangeHasTheRowsOfTheWhole(Problem problem) {
        Csr whole = CsrBridge.arrays(problem.matrix(9));
        int from = whole.rows() / 3 + 1;
        RowRange range = Family.valueOf(problem.name()).generator(9).range(from, whole.rows());
        int offset = whole.start()[from];
        assertThat(range.start())
                .isEqualTo(Arrays.stream(whole.start())
                        .skip(from)
                        .map(k -> k - offset)
                        .toArray());
        assertThat(range.column())
                .isEqualTo(Arrays.stream(whole.column())
                        .skip(offset)
                        .asLongStream()
                        .toArray());
        assertThat(range.value()).isEqualTo(Arrays.copyOfRange(whole.value(), offset, whole.entries()));
    }

    @Test
    void aRangeMayLiePastTheLargestInt() {
        long last = 8_000_000_000L - 1;
        RowRange range = Family.POISSON3D.generator(2000).range(last, last + 1);
        assertThat(range.column()).containsExactly(last - 4_000_000, last - 2000, last - 1, last);
        assertThat(range.value()).containsExactly(-1, -1, -1, 6);
    }

    /** Published figures depend on these bits, whatever the JDK. */
    @Test
    void theBitsNeverChange() {
        assertThat(Problem.DIFFUSION3D.matrix(12).hashCode()).isEqualTo(-1139193986);
        assertThat(Problem.JUMPS3D.matrix(12).hashCode()).isEqualTo(-189808039);
        assertThat(Problem.STENCIL27.matrix(12).hashCode()).isEqualTo(-1508794512);
        assertThat(Problem.ELASTICITY3D.matrix(12).hashCode()).isEqualTo(-2028142744);
        assertThat(Problem.SHUFFLED2D.matrix(300).hashCode()).isEqualTo(-66746936);
    }

    @Test
    void constantStencilsHaveTheirTextbookRows() {
        assertThat(Problem.TRIDIAGONAL.matrix(3).values()).containsExactly(5, -1, -1, 5, -1, -1, 5);
        assertThat(Problem.POISSON2D.matrix(2).values()).startsWith(4, -1, -1);
        assertThat(Problem.ANISOTROPIC3D.matrix(2).values()).startsWith(2004, -1, -1, -1000);
        assertThat(Problem.JUMPS3D.matrix(16).values()).contains(-1, -1e6);
    }

    @Test
    void theMeshHasEveryDegreeAndIsNearlyDelaunay() {
        int size = 150;
        Csr a = CsrBridge.arrays(Problem.MESH2D.matrix(size));
        int[] inner = IntStream.range(3 * size, a.rows() - 3 * size)
                .filter(i -> i % size > 2 && i % size < size - 3)
                .toArray();
        assertThat(Arrays.stream(inner)
                        .map(i -> a.start()[i + 1] - a.start()[i] - 1)
                        .distinct()
                        .sorted()
                        .toArray())
                .containsExactly(4, 5, 6, 7, 8, 9, 10);
        assertThat(a.bandwidth()).isGreaterThanOrEqualTo(2 * size);
        // An edge that is not Delaunay has a positive entry.
        assertThat(Arrays.stream(a.value()).filter(v -> v > 0).count() - a.rows())
                .isLessThan(a.entries() / 100);
        assertThat(Arrays.stream(Problem.SHUFFLED2D.matrix(size).values())
                        .sorted()
                        .toArray())
                .isEqualTo(Arrays.stream(a.value()).sorted().toArray());
    }

    @Test
    void rigidMotionsStrainOnlyTheClampedLayer() {
        CsrMatrix a = Problem.ELASTICITY3D.matrix(4);
        double[] xyz = Problem.ELASTICITY3D.coordinates(4);
        double[] u = new double[a.rows()];
        for (int i = 0; i < u.length; i += 3) {
            u[i] = 1 + 2 * xyz[i + 2] - 3 * xyz[i + 1];
            u[i + 1] = 2 + 3 * xyz[i] - 5 * xyz[i + 2];
            u[i + 2] = 3 + 5 * xyz[i + 1] - 2 * xyz[i];
        }
        double[] force = a.multiply(u);
        for (int i = 0; i < u.length; i += 3) {
            double size = Math.abs(force[i]) + Math.abs(force[i + 1]) + Math.abs(force[i + 2]);
            assertThat(size > 1e-10).as("node %d", i / 3).isEqualTo(xyz[i] == 1);
        }
    }

    /** Dense elimination; each pivot is measured against its row's diagonal. */
    private static double smallestPivot(CsrMatrix a) {
        int n = a.rows();
        double[][] u = new double[n][n];
        double smallest = 1;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                u[i][j] = a.get(i, j);
            }
            for (int k = 0; k < i; k++) {
                double multiplier = u[i][k] / u[k][k];
                for (int j = k; j < n; j++) {
                    u[i][j] -= multiplier * u[k][j];
                }
            }
            smallest = Math.min(smallest, u[i][i] / Math.abs(a.get(i, i)));
        }
        return smallest;
    }
}
