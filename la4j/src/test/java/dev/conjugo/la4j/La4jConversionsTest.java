package dev.conjugo.la4j;

import static dev.conjugo.la4j.La4jConversions.fromLa4j;
import static dev.conjugo.la4j.La4jConversions.toCcsMatrix;
import static dev.conjugo.la4j.La4jConversions.toCrsMatrix;
import static dev.conjugo.la4j.La4jConversions.toDenseMatrix;
import static dev.conjugo.la4j.La4jConversions.toDenseVector;
import static dev.conjugo.la4j.La4jConversions.toSparseVector;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.matrix.dense.Basic1DMatrix;
import org.la4j.matrix.sparse.CCSMatrix;
import org.la4j.matrix.sparse.CRSMatrix;

class La4jConversionsTest {
    /** Small integers, so that every product is exact, with some explicit zeros. */
    private static CsrMatrix random(SplittableRandom random, int rows, int columns) {
        TripletBuilder builder = new TripletBuilder(rows, columns);
        for (int k = random.nextInt(2 * rows * columns); k > 0; k--) {
            builder.add(random.nextInt(rows), random.nextInt(columns), random.nextInt(-3, 4));
        }
        return builder.build();
    }

    private static void assertSame(Matrix actual, double[][] expected) {
        assertThat(List.of(actual.rows(), actual.columns())).containsExactly(expected.length, expected[0].length);
        CsrMatrix back = fromLa4j(actual);
        for (int i = 0; i < expected.length; i++) {
            for (int j = 0; j < expected[i].length; j++) {
                assertThat(new double[] {actual.get(i, j), back.get(i, j)}).containsOnly(expected[i][j]);
            }
        }
    }

    private static double[][] entries(CsrMatrix a) {
        double[][] entries = new double[a.rows()][a.columns()];
        for (int i = 0; i < a.rows(); i++) {
            for (int j = 0; j < a.columns(); j++) {
                entries[i][j] = a.get(i, j);
            }
        }
        return entries;
    }

    @Property(seed = "61")
    void aCopyCanBeMultipliedAndEditedUntilFull(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 9) int columns) {
        SplittableRandom random = new SplittableRandom(seed);
        CsrMatrix a = random(random, rows, columns);
        double[] x = random.ints(columns, 1, 9).asDoubleStream().toArray();
        for (Matrix copy : List.of(toCrsMatrix(a), toCcsMatrix(a), toDenseMatrix(a))) {
            double[][] expected = entries(a);
            assertSame(copy, expected);
            assertSame(copy.copy(), expected);
            assertSame(copy.transpose(), entries(a.transpose()));
            assertThat(fromLa4j(copy.multiply(toDenseVector(x)))).isEqualTo(a.multiply(x));
            for (int k = 0; k < 5 * rows * columns; k++) {
                int i = random.nextInt(rows);
                int j = random.nextInt(columns);
                expected[i][j] = k < rows * columns ? random.nextInt(2) : 7;
                copy.set(i, j, expected[i][j]);
            }
            assertSame(copy, expected);
        }
    }

    @Test
    void everyKindOfLa4jMatrixComesInWithItsTinyValues() {
        double[][] entries = {{0, 1e-300, 0}, {0, 0, 0}, {-Double.MIN_VALUE, 0, 3}, {0, 0, 0}};
        for (Matrix source : List.of(CRSMatrix.zero(4, 3), CCSMatrix.zero(4, 3), Basic1DMatrix.zero(4, 3))) {
            source.set(2, 2, entries[2][2]);
            source.set(0, 1, entries[0][1]);
            source.set(2, 0, entries[2][0]);
            assertThat(entries(fromLa4j(source))).isDeepEqualTo(entries);
            assertThat(fromLa4j(source).nonzeros()).isEqualTo(3);
        }
    }

    @Test
    void explicitZerosAreNotStored() {
        CsrMatrix a = new TripletBuilder(2, 2).add(0, 0, 0).add(1, 0, 5).build();
        assertThat(toCrsMatrix(a).cardinality()).isEqualTo(1);
        assertThat(toCcsMatrix(a).nonZeroAt(0, 0)).isFalse();
    }

    @Test
    void anEmptyMatrixGoesBothWays() {
        CsrMatrix empty = new TripletBuilder(0, 0).build();
        for (Matrix copy : List.of(toCrsMatrix(empty), toCcsMatrix(empty), toDenseMatrix(empty))) {
            assertThat(fromLa4j(copy)).isEqualTo(empty);
        }
    }

    /** Visiting every position would take 2³⁶ steps, a number that is 0 as an int. */
    @Test
    void aLargeMatrixCostsOnlyItsEntries() {
        CsrMatrix a = Problem.POISSON2D.matrix(512);
        for (Matrix copy : List.of(toCrsMatrix(a), toCcsMatrix(a))) {
            assertThat(fromLa4j(copy)).isEqualTo(a);
            copy.set(5, 200_000, 8);
            assertThat(fromLa4j(copy).get(5, 200_000)).isEqualTo(8);
        }
    }

    @Test
    void aValueThatIsNotFiniteIsRefusedWithItsPosition() {
        Matrix a = CCSMatrix.zero(9, 9);
        a.set(7, 4, Double.NaN);
        assertThatIllegalArgumentException().isThrownBy(() -> fromLa4j(a)).withMessageContainingAll("7", "4", "NaN");
    }

    @Test
    void vectorsAreIndependentCopies() {
        for (double[] v : new double[][] {{0, 1e-300, 0, -2}, {0, 0, 0, 0}}) {
            for (Vector copy : List.of(toSparseVector(v), toDenseVector(v))) {
                assertThat(fromLa4j(copy)).isEqualTo(v);
                copy.set(2, 5);
                copy.set(0, 6);
                assertThat(fromLa4j(copy)).containsExactly(6, v[1], 5, v[3]);
                assertThat(v[2]).isZero();
            }
        }
        assertThat(toSparseVector(new double[] {0, 4, 0}).cardinality()).isEqualTo(1);
    }
}
