package dev.conjugo.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.conjugo.sparse.problem.Problem;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

/** The algebra of {@link CsrMatrix} against its definitions, on small integers, for which every order of a sum is exact. */
class MatrixAlgebraTest {
    private static CsrMatrix random(SplittableRandom random, int rows, int columns, double density) {
        TripletBuilder builder = new TripletBuilder(rows, columns);
        for (int k = 0; k < density * rows * columns; k++) {
            builder.add(random.nextInt(rows), random.nextInt(columns), random.nextInt(-3, 4));
        }
        return builder.build();
    }

    private static void assertEntries(CsrMatrix actual, int rows, int columns, IntBinaryOperator expected) {
        assertThat(new int[] {actual.rows(), actual.columns()}).containsExactly(rows, columns);
        // An import sorts each row and adds its duplicates, so it changes only a malformed matrix.
        assertThat(CsrMatrix.fromCsr(rows, columns, actual.rowPointers(), actual.columnIndices(), actual.values())
                        .columnIndices())
                .isEqualTo(actual.columnIndices());
        for (int i = 0; i < rows; i++) {
            for (int j = 0; j < columns; j++) {
                assertEquals(expected.applyAsInt(i, j), actual.get(i, j), 0);
            }
        }
    }

    private static int at(SparseMatrix a, int i, int j) {
        return (int) a.get(i, j);
    }

    @Property(seed = "1", tries = 150)
    void sumsScalingsAndProducts(
            @ForAll long seed,
            @ForAll @IntRange(max = 40) int m,
            @ForAll @IntRange(max = 40) int n,
            @ForAll @IntRange(max = 70) int k) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix a = random(random, m, n, random.nextDouble());
        CsrMatrix b = random(random, m, n, Math.pow(random.nextDouble(), 4));
        CsrMatrix c = random(random, n, k, random.nextDouble(0.3));
        CsrMatrix sum = CsrMatrix.sum(2, a, -3, b);
        assertEntries(sum, m, n, (i, j) -> 2 * at(a, i, j) - 3 * at(b, i, j));
        assertEntries(CsrMatrix.sum(3, b, 1, sum), m, n, (i, j) -> 2 * at(a, i, j));
        double[] left = random.ints(m, -4, 5).asDoubleStream().toArray();
        double[] right = random.ints(n, -4, 5).asDoubleStream().toArray();
        assertEntries(a.scaleRows(left).scaleColumns(right).scale(2), m, n, (i, j) ->
                (int) (2 * left[i] * at(a, i, j) * right[j]));
        assertArrayEquals(a.transpose().multiply(left), a.multiplyTransposed(left), 0);
        assertEntries(
                a.times(c),
                m,
                k,
                (i, j) -> IntStream.range(0, n)
                        .map(t -> at(a, i, t) * at(c, t, j))
                        .sum());
        assertEntries(
                a.gram(),
                n,
                n,
                (i, j) -> IntStream.range(0, m)
                        .map(t -> at(a, t, i) * at(a, t, j))
                        .sum());
        CsrMatrix square = random(random, n, n, 0.2);
        CsrMatrix stepwise = c.transpose().times(square).times(c);
        assertEntries(square.galerkin(c), k, k, (i, j) -> at(stepwise, i, j));
    }

    @Property(seed = "2", tries = 100)
    void partsAndWholes(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 9) int m, @ForAll @IntRange(min = 1, max = 9) int n) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix a = random(random, m, n, 0.5);
        CsrMatrix b = random(random, n, 3, 0.5);
        int[] rows = random.ints(random.nextInt(12), 0, m).toArray();
        int[] columns = random.ints(random.nextInt(12), 0, n).toArray();
        assertEntries(a.submatrix(rows, columns), rows.length, columns.length, (i, j) -> at(a, rows[i], columns[j]));
        assertEntries(a.kronecker(b), m * n, 3 * n, (i, j) -> at(a, i / n, j / 3) * at(b, i % n, j % 3));
        CsrMatrix whole = CsrMatrix.ofBlocks(new SparseMatrix[][] {{a, null}, {CsrMatrix.identity(n), b}});
        assertEntries(
                whole,
                m + n,
                n + 3,
                (i, j) -> i < m ? (j < n ? at(a, i, j) : 0) : j >= n ? at(b, i - m, j - n) : i - m == j ? 1 : 0);
    }

    @Test
    void anEntryThatTheSampledRowsMissStillJoinsTheSum() {
        CsrMatrix one = new TripletBuilder(5000, 5000).add(4321, 7, 2).build();
        CsrMatrix sum = CsrMatrix.sum(1, CsrMatrix.identity(5000), 1, one);
        assertThat(sum.nonzeros()).isEqualTo(5001);
        assertThat(sum.get(4321, 7)).isEqualTo(2);
    }

    @Test
    void aPatternNeverDependsOnValues() {
        CsrMatrix a = Problem.MESH2D.matrix(6);
        CsrMatrix zeros = CsrMatrix.sum(1, a, -1, a);
        assertThat(zeros.columnIndices()).isEqualTo(a.columnIndices());
        assertThat(zeros.times(a).columnIndices()).isEqualTo(a.times(a).columnIndices());
        assertThat(CsrMatrix.ofDiagonal(new double[3]).nonzeros()).isEqualTo(3);
    }

    @Test
    void kroneckerSumsMakeTheLaplacianOfAGrid() {
        int[] edge = IntStream.range(0, 7).toArray();
        CsrMatrix line = CsrMatrix.sum(1, Problem.POISSON2D.matrix(7).submatrix(edge, edge), -2, CsrMatrix.identity(7));
        CsrMatrix identity = CsrMatrix.identity(7);
        assertThat(CsrMatrix.sum(1, line.kronecker(identity), 1, identity.kronecker(line)))
                .isEqualTo(Problem.POISSON2D.matrix(7));
    }

    @Test
    void largeResultsHaveTheSameBitsInAPoolOfAnySize() {
        CsrMatrix a = Problem.SHUFFLED2D.matrix(220);
        CsrMatrix b = Problem.MESH2D.matrix(220);
        Supplier<List<CsrMatrix>> work = () -> List.of(CsrMatrix.sum(0.1, a, 0.7, b), a.times(b), a.gram());
        List<CsrMatrix> expected = work.get();
        assertThat(expected.get(2).isSymmetric(0)).isTrue();
        double[] x = new SplittableRandom(3).doubles(a.rows()).toArray();
        assertArrayEquals(a.multiply(b.multiply(x)), expected.get(1).multiply(x), 1e-9);
        for (int threads : new int[] {1, 3}) {
            ForkJoinPool pool = new ForkJoinPool(threads);
            assertThat(pool.submit(work::get).join()).isEqualTo(expected);
            pool.shutdown();
        }
    }

    @Test
    void misuseIsRefusedByName() {
        CsrMatrix two = CsrMatrix.identity(2);
        CsrMatrix three = CsrMatrix.identity(3);
        assertThatThrownBy(() -> CsrMatrix.sum(1, two, 1, three)).hasMessage("b must be 2 x 2, but is 3 x 3");
        assertThatThrownBy(() -> CsrMatrix.sum(1, two, Double.NaN, two)).hasMessageStartingWith("beta is NaN");
        assertThatThrownBy(() -> CsrMatrix.sum(1e308, two, 1e308, two))
                .hasMessageContaining("row 0, column 0 is Infinity");
        assertThatThrownBy(() -> two.scale(1e200).gram()).hasMessageContaining("Infinity");
        assertThatThrownBy(() -> two.times(three)).hasMessage("b must be 2 x 3, but is 3 x 3");
        assertThatThrownBy(() -> two.galerkin(three)).hasMessageStartingWith("p must be");
        assertThatThrownBy(() -> two.scaleRows(new double[3])).hasMessageStartingWith("factors must have 2");
        assertThatThrownBy(() -> two.submatrix(new int[] {0}, new int[] {1, 2}))
                .hasMessageStartingWith("columns[1] is 2");
        assertThatThrownBy(() -> CsrMatrix.ofBlocks(new SparseMatrix[][] {{two, three}}))
                .hasMessageStartingWith("blocks[0][1] has 3 rows");
        assertThatThrownBy(() -> CsrMatrix.ofBlocks(new SparseMatrix[][] {{two, null}}))
                .hasMessageContaining("block column 1");
        assertThatThrownBy(() -> CsrMatrix.identity(50_000).kronecker(CsrMatrix.identity(50_000)))
                .hasMessageContaining("product's rows");
    }
}
