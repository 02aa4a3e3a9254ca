package dev.conjugo.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SimdTest {
    @Test
    void dotAndAxpyMatchClosedForms() {
        int n = 20_001;
        double[] x = IntStream.rangeClosed(1, n).asDoubleStream().toArray();
        assertThat(Simd.dot(x, x)).isEqualTo(n * (n + 1.0) * (2 * n + 1) / 6);
        double[] y = x.clone();
        Simd.axpy(-3, x, y);
        assertThat(y).isEqualTo(Arrays.stream(x).map(v -> -2 * v).toArray());
    }

    @Test
    void normNeitherOverflowsNorUnderflows() {
        for (int exponent : new int[] {-1074, -1030, -600, 0, 600, 1021}) {
            double unit = Math.scalb(1.0, exponent);
            assertThat(Simd.norm(new double[] {3 * unit, 0, -4 * unit})).isEqualTo(5 * unit);
        }
        assertThat(Simd.norm(new double[0])).isZero();
        assertThat(Simd.norm(new double[] {1, Double.NaN})).isNaN();
        assertThat(Simd.norm(new double[] {1, Double.NEGATIVE_INFINITY})).isInfinite();
    }

    @Test
    void packedProductEqualsThePlainOne() {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(12);
        double[] x = IntStream.range(0, a.rows()).mapToDouble(StrictMath::cos).toArray();
        double[] y = new double[a.rows()];
        PackedMatrix.of(a).multiply(x, y);
        assertThat(y).isEqualTo(a.multiply(x));
    }

    @Test
    void misuseNamesTheArgument() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Simd.dot(new double[2], new double[3]))
                .withMessageStartingWith("y must have 2");
        double[] x = new double[4];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> PackedMatrix.of(Problem.TRIDIAGONAL.matrix(4)).multiply(x, x))
                .withMessageContaining("different arrays");
    }
}
