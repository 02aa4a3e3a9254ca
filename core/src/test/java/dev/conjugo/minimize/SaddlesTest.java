package dev.conjugo.minimize;

import static dev.conjugo.minimize.DescentMethod.*;
import static dev.conjugo.minimize.Functions.*;
import static dev.conjugo.minimize.MinimizeStatus.*;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.MinimizerBuilder;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A run that symmetry leads to a saddle goes on along the negative curvature. */
class SaddlesTest {
    private static final Objective RIDGE = (x, g) -> {
        g[0] = -Math.sin(x[0]);
        g[1] = 2 * x[1];
        return Math.cos(x[0]) + x[1] * x[1];
    };

    private static void assertInValley(MinimizeResult result) {
        assertThat(result.status()).isEqualTo(CONVERGED);
        assertThat(Math.abs(result.x()[0])).isCloseTo(Math.PI, within(1e-5));
        assertThat(result.x()[1]).isCloseTo(0, within(1e-5));
    }

    @Test
    void everyPairingLeavesTheRidgeByDefault() {
        forEachBuilder(builder -> {
            assertInValley(run(builder, RIDGE, 0, 1));
            assertInValley(run(builder, RIDGE, 0, 0));
            assertInValley(runOnValues(builder, RIDGE, 0, 1));
        });
    }

    @ParameterizedTest
    @EnumSource(names = {"DAMPED_NEWTON", "MODIFIED_NEWTON", "NEWTON_CG"})
    void newtonsMethodsLeaveItUnderAToleranceToo(DescentMethod method) {
        MinimizerBuilder builder = using(method).gradientTolerance(1e-6).hessian((x, h) -> {
            h[0][0] = -Math.cos(x[0]);
            h[1][1] = 2;
        });
        assertInValley(run(builder, RIDGE, 0, 1));
        assertThat(run(builder.maxIterations(0), RIDGE, 0, 0).status()).isEqualTo(ITERATION_LIMIT);
    }

    /** Σ (xᵢ − xᵢ₊₁)² + Σ (xᵢ² − 1)² / 100 has a positive diagonal at 0, and curves down only along smooth modes. */
    @ParameterizedTest
    @EnumSource(names = {"MODIFIED_NEWTON", "NEWTON_CG"})
    void everyFormOfHessianShowsASaddleThatItsDiagonalHides(DescentMethod method) {
        int n = 41;
        Objective chain = (x, g) -> {
            double value = 0;
            for (int i = 0; i < n; i++) {
                double jump = i > 0 ? x[i] - x[i - 1] : 0;
                value += jump * jump + Math.pow(x[i] * x[i] - 1, 2) / 100;
                g[i] += 2 * jump + x[i] * (x[i] * x[i] - 1) / 25;
                g[Math.max(0, i - 1)] -= 2 * jump;
            }
            return value;
        };
        TripletBuilder entries = new TripletBuilder(n, n);
        for (int i = 0; i < n; i++) {
            entries.add(i, i, 1);
            if (i > 0) {
                entries.add(i, i - 1, 1).add(i - 1, i, 1);
            }
        }
        CsrMatrix pattern = entries.build();
        SparseHessian sparse = (x, values) -> {
            Arrays.fill(values, -2);
            for (int i = 0; i < n; i++) {
                values[3 * i] = (i == 0 || i == n - 1 ? 2 : 4) + (3 * x[i] * x[i] - 1) / 25;
            }
        };
        HessianProduct product = (x, v, y) -> {
            double[] values = new double[pattern.nonzeros()];
            sparse.evaluate(x, values);
            pattern.withValues(values).multiply(v, y);
        };
        DenseHessian dense = (x, h) -> {
            for (int i = 0; i < n; i++) {
                double[] axis = new double[n];
                axis[i] = 1;
                product.multiply(x, axis, h[i]);
            }
        };
        // The odd start leads to a wall in the middle of the chain, which is a saddle too.
        double[] odd = new double[n];
        Arrays.setAll(odd, i -> Math.signum(i - 20.0));
        for (MinimizerBuilder form : List.of(
                using(method),
                using(method).hessian(pattern, sparse),
                using(method).hessianProduct(product),
                using(method).hessian(dense))) {
            for (double[] start : List.of(new double[n], odd)) {
                MinimizeResult result = run(form, chain, start);
                assertThat(result.status()).isEqualTo(CONVERGED);
                assertThat(result.value()).isLessThan(1e-10);
            }
        }
    }

    @Test
    void anObliqueSaddleIsLeftInAnyUnits() {
        Objective oblique = (x, g) -> {
            double along = x[0] + x[1];
            double across = x[0] - x[1];
            g[0] = 2 * along - Math.sin(across);
            g[1] = 2 * along + Math.sin(across);
            return Math.cos(across) + along * along;
        };
        Random random = new Random(4);
        for (int trial = 0; trial < 20; trial++) {
            double a = powerOfTen(random, -12, 12);
            double b = powerOfTen(random, -12, 12);
            for (DescentMethod method : List.of(LBFGS, MODIFIED_NEWTON, NEWTON_CG)) {
                assertThat(run(using(method), inUnits(oblique, a, b, b), b, b).value() / a)
                        .isCloseTo(-1, within(1e-10));
            }
        }
    }

    @Test
    void aSaddleOfAnUnboundedFunctionIsNoMinimum() {
        Objective f = (x, g) -> {
            g[0] = x[1];
            g[1] = x[0];
            return x[0] * x[1];
        };
        assertThat(run(using(MODIFIED_NEWTON), f, 0, 0).status()).isEqualTo(UNBOUNDED);
    }
}
