package dev.conjugo.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.problem.Problem;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.la4j.Matrix;

class CsrMatrixTest {
    private static final int[] TWO = {0, 1};
    private static final double[] ONES = {1, 1};

    @Property(seed = "11")
    void everyWayInAgreesWithDenseSums(
            @ForAll @IntRange(min = 1, max = 12) int rows,
            @ForAll @IntRange(min = 1, max = 70) int columns,
            @ForAll long seed) {
        Random random = new Random(seed);
        int count = random.nextInt(400);
        int[] row = random.ints(count, 0, rows).toArray();
        int[] column = random.ints(count, 0, columns).toArray();
        double[] value = random.doubles(count, -1, 1).toArray();
        double[][] dense = new double[rows][columns];
        TripletBuilder builder = new TripletBuilder(rows, columns);
        for (int k = 0; k < count; k++) {
            dense[row[k]][column[k]] += value[k];
            builder.add(row[k], column[k], value[k]);
        }
        CsrMatrix a = builder.build();
        Matrix oracle = Matrix.from2DArray(dense);
        double[] x = random.doubles(columns).toArray();

        assertThat(Dense.of(a)).isDeepEqualTo(dense);
        assertThat(Dense.of(a.transpose()))
                .isDeepEqualTo(oracle.transpose().toDenseMatrix().toArray());
        assertThat(a.multiply(x)).containsExactly(Dense.multiply(dense, x), within(1e-12));
        assertThat(a.diagonal())
                .containsExactly(IntStream.range(0, Math.min(rows, columns))
                        .mapToDouble(i -> dense[i][i])
                        .toArray());
        assertThat(CsrMatrix.fromTriplets(rows, columns, row, column, value))
                .isEqualTo(a)
                .hasSameHashCodeAs(a);
        assertThat(CsrMatrix.fromCsr(rows, columns, a.rowPointers(), a.columnIndices(), a.values()))
                .isEqualTo(a);
        assertThat(CsrMatrix.fromCsc(columns, rows, a.rowPointers(), a.columnIndices(), a.values()))
                .isEqualTo(a.transpose());
    }

    @Test
    void theSquareOfTheOrderMayOverflowAnInt() {
        CsrMatrix a = new TripletBuilder(46_341, 46_341).add(46_340, 46_340, 2).build();
        assertThat(a.transpose().get(46_340, 46_340)).isEqualTo(2);
        assertThat(a.isSymmetric(0)).isTrue();
        assertThat(a.permute(a.reverseCuthillMcKee()).values()).containsExactly(2);
    }

    @Test
    void duplicatesAddInTheOrderGiven() {
        assertThat(new TripletBuilder(1, 1)
                        .add(0, 0, 100)
                        .add(0, 0, -100)
                        .add(0, 0, 1)
                        .build()
                        .values())
                .containsExactly(1);
        assertThat(CsrMatrix.fromCsr(1, 1, new int[] {0, 3}, new int[3], new double[] {1e30, -1e30, 1})
                        .values())
                .containsExactly(1);
    }

    @Test
    void unsortedColumnsAreSortedInACopyAndSpareRoomIsIgnored() {
        int[] pointers = {0, 2};
        int[] column = {1, 0, -7};
        double[] value = {5, 6, Double.NaN};
        CsrMatrix a = CsrMatrix.fromCsr(1, 2, pointers, column, value);
        assertThat(column).containsExactly(1, 0, -7);
        pointers[1] = 0;
        value[0] = 9;
        assertThat(a.columnIndices()).containsExactly(0, 1);
        assertThat(Dense.of(a)[0]).containsExactly(6, 5);
    }

    @Test
    void badArraysAreRefusedWithTheirPosition() {
        int[] pointers = {0, 1, 2};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromCsr(2, 2, new int[] {0, 2, 1}, TWO, ONES))
                .withMessageContaining("decrease at row 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromCsc(2, 2, new int[] {0, 2, 1}, TWO, ONES))
                .withMessageContaining("decrease at column 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromCsr(2, 2, new int[] {1, 2, 3}, TWO, ONES))
                .withMessageContaining("count from 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromCsr(2, 2, new int[] {0, 1, 2_000_000_000}, TWO, ONES))
                .withMessageContaining("row 1 ends at");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromCsr(2, 2, TWO, TWO, ONES))
                .withMessageContaining("rowPointers must have 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromCsr(2, 1, pointers, TWO, ONES))
                .withMessageContaining("row 1, column 1 lies outside");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromCsc(2, 2, pointers, new int[] {1, 0}, new double[] {Double.NaN, 1}))
                .withMessageContaining("row 1, column 0 is NaN");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromTriplets(2, 2, TWO, pointers, ONES))
                .withMessageContaining("columnIndices must have 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> CsrMatrix.fromTriplets(-1, 2, TWO, TWO, ONES))
                .withMessageContaining("rows must be");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TripletBuilder(2, 2).add(0, 2, 1))
                .withMessageContaining("row 0, column 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TripletBuilder(1, 1)
                        .add(0, 0, 1e308)
                        .add(0, 0, 1e308)
                        .build())
                .withMessageContaining("Infinity");
    }

    @Test
    void eitherTriangleMirrorsButNotBoth() {
        CsrMatrix whole = Problem.SHUFFLED2D.matrix(5);
        TripletBuilder lower = new TripletBuilder(25, 25);
        for (int i = 0; i < 25; i++) {
            for (int j = 0; j <= i; j++) {
                if (whole.get(i, j) != 0) {
                    lower.add(i, j, whole.get(i, j));
                }
            }
        }
        assertThat(lower.build().mirrorTriangle()).isEqualTo(whole);
        assertThat(lower.build().transpose().mirrorTriangle()).isEqualTo(whole);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> whole.mirrorTriangle())
                .withMessageContaining("only one triangle");
    }

    @Test
    void newValuesShareThePatternAndAreCopied() {
        CsrMatrix a = CsrMatrix.fromTriplets(2, 2, TWO, TWO, ONES);
        double[] values = {3, 4};
        CsrMatrix b = a.withValues(values);
        values[0] = Double.NaN;
        assertThat(b.diagonal()).containsExactly(3, 4);
        assertThat(b.arrays.column()).isSameAs(a.arrays.column());
        assertThatIllegalArgumentException()
                .isThrownBy(() -> a.withValues(values))
                .withMessageContaining("row 0, column 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> a.withValues(new double[3]))
                .withMessageContaining("values must have 2");
    }

    @Test
    void anEmptyMatrixWorks() {
        CsrMatrix a = new TripletBuilder(0, 0).build();
        assertThat(a.permute(a.reverseCuthillMcKee()).mirrorTriangle()).isEqualTo(a);
        assertThat(a.isSymmetric(0)).isTrue();
        assertThat(a.multiply(new double[0])).isEmpty();
    }
}
