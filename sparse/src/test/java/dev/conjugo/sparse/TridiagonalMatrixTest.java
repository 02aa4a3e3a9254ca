package dev.conjugo.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class TridiagonalMatrixTest {
    @Property(seed = "14")
    void agreesWithDenseElimination(@ForAll @IntRange(min = 1, max = 20) int n, @ForAll long seed) {
        Random random = new Random(seed);
        TridiagonalMatrix a = TridiagonalMatrix.of(
                random.doubles(n - 1, 1, 2).toArray(),
                random.doubles(n, -3, 3).toArray(),
                random.doubles(n - 1, -2, -1).toArray());
        double[] b = random.doubles(n).toArray();
        assertThat(a.solve(b)).containsExactly(Dense.solve(a, b), within(1e-9));
        assertThat(a.multiply(b))
                .containsExactly(a.toCsr().multiply(b))
                .containsExactly(Dense.multiply(Dense.of(a), b), within(1e-13));
    }

    @Test
    void pivotsPastAZeroDiagonalInAnyUnits() {
        for (double s : new double[] {0x1p-600, 1, 0x1p600}) {
            TridiagonalMatrix a = TridiagonalMatrix.of(new double[] {2 * s}, new double[2], new double[] {s});
            assertThat(a.solve(new double[] {3 * s, 4 * s})).containsExactly(2, 3);
        }
    }

    @Test
    void singularityAndOverflowAreNamed() {
        double[] beside = {-1, -1};
        assertThatThrownBy(() -> TridiagonalMatrix.of(beside, new double[] {1, 2, 1}, beside)
                        .solve(new double[3]))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("singular: column 2");
        double[] none = {};
        assertThatThrownBy(() ->
                        TridiagonalMatrix.of(none, new double[] {1e-300}, none).solve(new double[] {1e300}))
                .isInstanceOf(ArithmeticException.class)
                .hasMessageContaining("overflows at row 0");
    }

    @Test
    void lengthsAndValuesAreChecked() {
        double[] none = {};
        assertThat(TridiagonalMatrix.of(none, none, none).solve(none)).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TridiagonalMatrix.of(none, new double[2], new double[1]))
                .withMessageContaining("lower must have 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TridiagonalMatrix.of(none, new double[] {Double.NaN}, none))
                .withMessageContaining("diagonal[0]");
    }
}
