package dev.conjugo.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LdltTest {
    /** The inverse of the matrix min(i, j), counting from 1, is tridiag(−1, 2, −1) with 1 in the last corner. */
    @Property(seed = "7", tries = 30)
    void invertsAndSolvesWithEachInnerProduct(@ForAll @IntRange(min = 1, max = 40) int n) {
        for (InnerProduct innerProduct : List.<InnerProduct>of(
                InnerProduct::termByTerm,
                InnerProduct::twoSums,
                InnerProduct.onKernels(new Engine(Executor.SERIAL, Kernels.fastest())))) {
            TripletBuilder builder = new TripletBuilder(n, n);
            double[] expected = new double[n * n];
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    builder.add(i, j, 3 * (Math.min(i, j) + 1));
                    expected[n * i + j] = (Math.abs(i - j) == 1 ? -1 : i != j ? 0 : i == n - 1 ? 1 : 2) / 3.0;
                }
            }
            CsrMatrix a = builder.build();
            Ldlt factors = new Ldlt(new double[n][n], innerProduct);
            factors.load(CsrBridge.arrays(a), 0, n);
            assertThat(factors.factor(n, (i, pivot) -> 1 / pivot)).isTrue();
            double[] solution = new SplittableRandom(n).doubles(n).toArray();
            double[] x = a.multiply(solution);
            factors.solve(x, x);
            assertThat(x).containsExactly(solution, within(1e-10));
            double[] inverse = new double[n * n];
            factors.invert(inverse, 0, n);
            assertThat(inverse).containsExactly(expected, within(1e-13));
        }
    }

    @Test
    void theRuleSeesEachPivotAndCanAbandonTheMatrix() {
        List<Double> pivots = new ArrayList<>();
        Ldlt factors = new Ldlt(new double[][] {{4}, {2, 2}, {2, 3, 1}, {0, 0, 0, 1}}, InnerProduct::twoSums);
        assertThat(factors.factor(4, (i, pivot) -> pivots.add(pivot) && pivot > 0 ? 1 / pivot : Double.NaN))
                .isFalse();
        assertThat(pivots).containsExactly(4.0, 1.0, -4.0);
    }
}
