package dev.conjugo;

import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.dense;
import static dev.conjugo.Systems.dot;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.linear.EigenResult;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The support tree, and when {@code AUTO} takes it. */
class SupportTreeTest {
    private static LinearSolverBuilder tree() {
        return LinearSolver.builder().preconditioner(Preconditioning.SUPPORT_TREE);
    }

    private static void link(TripletBuilder a, int i, int j, double conductance) {
        a.add(i, i, conductance).add(j, j, conductance).add(i, j, -conductance).add(j, i, -conductance);
    }

    /** A cube of links, whose conductances are a function of where they start. The first node has this ground. */
    private static CsrMatrix lattice(int side, double ground, IntToDoubleFunction conductance) {
        int n = side * side * side;
        TripletBuilder a = new TripletBuilder(n, n).add(0, 0, ground);
        for (int i = 0; i < n; i++) {
            for (int step = 1; step < n; step *= side) {
                if (i / step % side < side - 1) {
                    link(a, i, i + step, conductance.applyAsDouble(i));
                }
            }
        }
        return a.build();
    }

    private static IntToDoubleFunction spread(double decades) {
        Random random = new Random(7);
        return i -> Math.pow(10, -decades * random.nextDouble());
    }

    /** Each node is linked to two earlier ones, and the earliest are hubs. */
    private static CsrMatrix withHubs(int n, IntToDoubleFunction conductance) {
        Random random = new Random(3);
        TripletBuilder a = new TripletBuilder(n, n).add(0, 0, 1);
        for (int k = 2; k < 2 * n; k++) {
            link(a, k / 2, (int) (Math.pow(random.nextDouble(), 3) * (k >> 1)), conductance.applyAsDouble(k));
        }
        return a.build();
    }

    private static double[] apply(CsrMatrix a, double[] r) {
        double[] z = new double[r.length];
        tree().prepare(a).asPreconditioner().apply(r, z);
        return z;
    }

    /** The pairs have 1.5 and 1 leaving them, and the whole has 0.5. */
    @Test
    void itIsJacobiOnEveryLevel() {
        CsrMatrix a = dense(
                new double[] {8.5, -8, 0, 0}, new double[] {-8, 9, -1, 0}, new double[] {0, -1, 5, -4}, new double[] {
                    0, 0, -4, 4
                });
        double whole = 0.75 * (1 + 2 + 3 + 4) / 0.5;
        double left = 0.75 * (1 + 2) / 1.5 + whole;
        double right = 0.75 * (3 + 4) + whole;
        assertThat(apply(a, new double[] {1, 2, 3, 4}))
                .containsExactly(new double[] {1 / 8.5 + left, 2.0 / 9 + left, 0.6 + right, 1 + right}, within(1e-14));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void itIsSymmetricAndPositiveWhateverTheSigns(int seed) {
        CsrMatrix a = seed == 1 ? Problem.ELASTICITY3D.matrix(4) : Systems.randomSpd(seed, 200, 1e-3);
        double[] u = random(seed, a.rows());
        double[] v = random(seed + 9, a.rows());
        double energy = dot(u, apply(a, u));
        assertThat(energy).isPositive();
        assertThat(dot(u, apply(a, v))).isCloseTo(dot(v, apply(a, u)), within(1e-13 * energy));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 3, 6, 9})
    void theIterationsDoNotGrowWithTheRangeOfTheConductances(double decades) {
        CsrMatrix a = lattice(20, 1, spread(decades));
        double[] b = random(1, a.rows());
        SolveResult result = tree().relativeTolerance(1e-5).prepare(a).solve(b);
        assertThat(relativeResidual(a, b, result.x())).isLessThan(1e-5);
        assertThat(result.iterations()).isLessThan(85);
    }

    /** Unrounded, the heaviest links would all lead the same way, and make one cluster. */
    @Test
    void aSmoothGradientCostsNoMoreThanAConstant() {
        double[] b = random(1, 27_000);
        long constant = tree().prepare(lattice(30, 1, i -> 1)).solve(b).iterations();
        assertThat(tree().prepare(lattice(30, 1, i -> 1 + i / 27_000.0))
                        .solve(b)
                        .iterations())
                .isLessThan(constant * 6 / 5);
    }

    @Test
    void aFloatingNetworkSolvesWithOrWithoutItsNullSpace() {
        CsrMatrix a = lattice(16, 0, spread(4));
        double[] b = new double[a.rows()];
        a.multiply(random(2, a.rows()), b);
        for (LinearSolverBuilder builder : List.of(tree(), tree().constantNullSpace())) {
            SolveResult result = builder.prepare(a).solve(b);
            assertThat(relativeResidual(a, b, result.x())).isLessThan(1e-8);
            assertThat(result.iterations()).isLessThan(110);
        }
    }

    @Test
    void aDominantDiagonalLeavesJacobi() {
        CsrMatrix a = altered(Problem.POISSON2D.matrix(5), 1, 4, 0);
        assertThat(apply(a, ones(25))).containsOnly(0.125);
    }

    @Test
    void autoTakesItForNetworksWithTheSameBitsEverywhere() {
        for (CsrMatrix a : List.of(withHubs(60_000, spread(5)), lattice(36, 1, spread(6)))) {
            double[] b = random(4, a.rows());
            LinearSolverBuilder builder = LinearSolver.builder().relativeTolerance(1e-6);
            SolveResult result = builder.threads(1).prepare(a).solve(b);
            assertThat(result.preconditioner()).isEqualTo(Preconditioning.SUPPORT_TREE);
            assertThat(result.iterations()).isLessThan(160);
            assertThat(relativeResidual(a, b, result.x())).isLessThan(1e-6);

            SolveResult elsewhere = builder.threads(5)
                    .vectorKernels(false)
                    .prepare(a.scale(0x1p-500))
                    .solve(b);
            assertThat(Arrays.mismatch(scaled(0x1p-500, elsewhere.x()), result.x()))
                    .isEqualTo(-1);
        }
    }

    @Test
    void aWeaklyGroundedNetworkSkipsJacobiAndAWellGroundedOneKeepsIt() {
        CsrMatrix a = withHubs(20_000, i -> 1);
        double[] b = random(6, a.rows());
        assertThat(Conjugo.solve(a, b).iterations())
                .isEqualTo(tree().prepare(a).solve(b).iterations());
        assertThat(Conjugo.solve(altered(a, 1, 1, 0), b).preconditioner()).isEqualTo(Preconditioning.JACOBI);
    }

    @Test
    void anEigenvalueSearchTakesAStrongerOne() {
        EigenResult result =
                EigenSolver.builder().prepare(withHubs(6000, i -> 1)).smallest(2);
        assertThat(result.converged()).isTrue();
        assertThat(result.preconditioner()).isIn(Preconditioning.AMG, Preconditioning.CHOLESKY);
    }

    /** A shuffled ring with too few entries to be searched hides its depth. */
    @Test
    void autoMovesOnFromItWhereItProvesSlow() {
        int n = 30_000;
        TripletBuilder ring = new TripletBuilder(n, n).add(0, 0, 1);
        for (long i = 0; i < n; i++) {
            link(ring, (int) (i * 7919 % n), (int) ((i + 1) * 7919 % n), 1);
        }
        SolveResult result = LinearSolver.builder()
                .relativeTolerance(1e-6)
                .prepare(ring.build())
                .solve(random(5, n));
        assertThat(result.converged()).isTrue();
        assertThat(result.preconditioner()).isIn(Preconditioning.AMG, Preconditioning.CHOLESKY);
        assertThat(result.iterations()).isLessThan(200);
    }
}
