package dev.conjugo;

import static dev.conjugo.Plates.ROWS;
import static dev.conjugo.Plates.eliminated;
import static dev.conjugo.Plates.error;
import static dev.conjugo.Plates.everySolver;
import static dev.conjugo.Plates.mapped;
import static dev.conjugo.Plates.penalty;
import static dev.conjugo.Plates.vector;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.path;
import static dev.conjugo.Systems.plain;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.randomSpd;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No group of equations is ignored because of its units, and no ordinary solve pays for that. */
class UnitsTest {
    private static void assertRight(String name, LinearSolverBuilder builder, Plates.Case system) {
        SolveResult result = builder.prepare(system.a()).solve(system.b());
        assertThat(result.converged()).as(name + ": " + result.message()).isTrue();
        assertThat(error(result.x(), system.x())).as(name).isLessThan(1e-5);
        assertThat(relativeResidual(system.a(), system.b(), result.x()))
                .as(name)
                .isLessThanOrEqualTo(1e-8);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e8, 1e10, 1e30, 1e100})
    void aPenaltyGivesTheRightXUnderEverySolver(double weight) {
        everySolver().forEach((name, builder) -> assertRight(name, builder, penalty(weight)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e-12, 1e-24})
    void unitBoundaryRowsDoNotHideSmallCoefficients(double conductivity) {
        everySolver().forEach((name, builder) -> assertRight(name, builder, eliminated(conductivity)));
    }

    @ParameterizedTest
    @EnumSource(value = Method.class, names = "STEEPEST", mode = EnumSource.Mode.EXCLUDE)
    void anOperatorShowsItsUnitsWithOrWithoutItsDiagonal(Method method) {
        for (Plates.Case system : List.of(penalty(1e30), eliminated(1e-12))) {
            LinearSolverBuilder builder = LinearSolver.builder().method(method);
            for (int round = 0; round < 2; round++) {
                SolveResult result = builder.prepare(ROWS, (x, y) -> system.a().multiply(x, y))
                        .solve(system.b());
                assertThat(result.converged()).as(result.message()).isTrue();
                assertThat(error(result.x(), system.x())).isLessThan(1e-5);
                builder.operatorDiagonal(system.a().diagonal());
            }
        }
    }

    @Test
    void thePlainRuleAloneIsAnOptionAndTheBackwardErrorShowsItsFault() {
        Plates.Case system = penalty(1e30);
        SolveResult plain =
                LinearSolver.builder().equilibrate(false).prepare(system.a()).solve(system.b());
        assertThat(plain.converged()).isTrue();
        assertThat(plain.iterations()).isEqualTo(1);
        assertThat(error(plain.x(), system.x())).isGreaterThan(0.9);
        assertThat(plain.backwardError()).isGreaterThan(0.01);
        assertThat(Conjugo.solve(system.a(), system.b()).backwardError()).isLessThan(1e-7);
    }

    @Test
    void aLimitThatOnlyThePlainRuleMeetsIsExplained() {
        Plates.Case system = penalty(1e30);
        SolveResult result =
                LinearSolver.builder().maxIterations(3).prepare(system.a()).solve(system.b());
        assertThat(result.status()).isEqualTo(SolveStatus.ITERATION_LIMIT);
        assertThat(result.relativeResidual()).isLessThan(1e-8);
        assertThat(result.message()).contains("small units", "equilibrate(false)");
    }

    /** Slow flow on a staggered grid, in SI units for the Earth's mantle and for water in a pore. */
    @ParameterizedTest
    @ValueSource(doubles = {1e21, 1e-3})
    void bothFieldsOfASaddlePointSystemAreRight(double viscosity) {
        int side = 6;
        double cell = viscosity > 1 ? 1e4 : 1e-9;
        int velocities = 2 * side * (side - 1);
        int n = velocities + side * side - 1;
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int u = 0; u < velocities; u++) {
            int along = u % (side - 1);
            int across = u / (side - 1) % side;
            builder.add(u, u, 4 * viscosity);
            for (int v : new int[] {along > 0 ? u - 1 : -1, across > 0 ? u - (side - 1) : -1}) {
                if (v >= 0) {
                    builder.add(u, v, -viscosity).add(v, u, -viscosity);
                }
            }
            for (int step = 0; step < 2; step++) {
                int p = u < velocities / 2 ? across * side + along + step : (along + step) * side + across;
                if (p > 0) {
                    builder.add(u, velocities + p - 1, (2 * step - 1) * cell)
                            .add(velocities + p - 1, u, (2 * step - 1) * cell);
                }
            }
        }
        CsrMatrix a = builder.build();
        double[] force = random(1, n);
        double[] b = vector(n, i -> i < velocities ? 1e10 * force[i] : 0);
        double[] exact = PreciseSolve.of(a, b);
        for (Method method : List.of(Method.MINRES, Method.AUTO, Method.GMRES, Method.BICGSTAB)) {
            SolveResult result =
                    LinearSolver.builder().method(method).prepare(a).solve(b);
            assertThat(result.converged()).as(method + ": " + result.message()).isTrue();
            assertThat(error(result.x(), exact, 0, velocities)).isLessThan(1e-5);
            assertThat(error(result.x(), exact, velocities, n)).isLessThan(1e-5);
        }
    }

    @Test
    void randomScalesOverTwentyPowersOfTenLeaveEveryUnknownRight() {
        for (int seed = 0; seed < 24; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(2, 40);
            boolean symmetric = seed % 4 == 0;
            double[] rows = vector(n, i -> Math.pow(10, random.nextDouble(-10, 10)));
            double[] others = vector(n, i -> Math.pow(10, random.nextDouble(-10, 10)));
            double[] left = seed % 4 == 1 ? ones(n) : rows;
            double[] right = symmetric ? rows : seed % 4 == 2 ? ones(n) : others;
            CsrMatrix a = mapped(
                    randomSpd(seed, n, 0.5),
                    false,
                    (i, j, v) -> (symmetric || i >= j ? v : v / 2) * (left[i] * right[j]));
            double[] b = vector(n, i -> left[i] * random.nextDouble(-1, 1));
            double[] exact = PreciseSolve.of(a, b);
            everySolver().forEach((name, builder) -> {
                if (symmetric || name.matches("(GMRES|BICGSTAB|AUTO) with (AUTO|NONE|JACOBI|ILU|ILUT|LU)")) {
                    SolveResult result = builder.prepare(a).solve(b);
                    assertThat(result.converged())
                            .as(n + " rows, " + name + ": " + result.message())
                            .isTrue();
                    assertThat(error(vector(n, i -> right[i] * result.x()[i]), vector(n, i -> right[i] * exact[i])))
                            .as(name)
                            .isLessThan(1e-5);
                }
            });
        }
    }

    @Test
    void randomPenaltiesLeaveEveryUnknownRight() {
        for (int seed = 0; seed < 12; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(4, 40);
            double[] weight =
                    vector(n, i -> i == 0 || random.nextInt(4) == 0 ? Math.pow(10, random.nextDouble(2, 40)) : 0);
            CsrMatrix a = mapped(randomSpd(seed, n, 0.1), false, (i, j, v) -> i == j ? v + weight[i] : v);
            double[] b = vector(n, i -> random.nextDouble(-1, 1) + weight[i] * random.nextInt(3));
            Plates.Case system = new Plates.Case(a, b, PreciseSolve.of(a, b));
            everySolver().forEach((name, builder) -> assertRight(n + " rows, " + name, builder, system));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-2, 1e-4, 1e-8})
    void aPenaltyStopsWhenTheEliminatedSystemDoes(double rtol) {
        LinearSolverBuilder builder = jacobi().relativeTolerance(rtol);
        long expected =
                builder.prepare(eliminated(1).a()).solve(eliminated(1).b()).iterations();
        SolveResult result =
                builder.prepare(penalty(1e30).a()).solve(penalty(1e30).b());
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isBetween(expected / 2, expected + 6);
    }

    @Test
    void anAbsoluteToleranceIsTakenAtItsWord() {
        Plates.Case system = eliminated(1e-12);
        SolveResult result =
                jacobi().absoluteTolerance(1e-6).prepare(system.a()).solve(system.b());
        assertThat(result.converged()).isTrue();
        assertThat(result.iterations()).isLessThanOrEqualTo(1);
    }

    @Test
    void aGoodGuessIsLeftAsItIs() {
        Plates.Case system = penalty(1e30);
        everySolver().forEach((name, builder) -> {
            LinearSolver solver = builder.prepare(system.a());
            for (double[] guess : List.of(system.x(), solver.solve(system.b()).x())) {
                SolveResult again = solver.solve(system.b(), guess.clone());
                assertThat(again.iterations()).as(name).isZero();
                assertThat(again.x()).as(name).isEqualTo(guess);
            }
        });
    }

    @Test
    void aSolutionThatDecaysToNothingIsNotChased() {
        int n = 2000;
        CsrMatrix a = mapped(
                path(n),
                false,
                (i, j, v) -> (i > n / 2 && j > n / 2 ? 1e-6 : 1) * (i == j ? v + 2 : v)
                        + (i == j && i % (n - 1) == 0 ? 1e30 : 0));
        double[] b = vector(n, i -> Math.exp(-(i - 100.0) * (i - 100.0) / 50));
        for (Preconditioning kind : List.of(Preconditioning.JACOBI, Preconditioning.AMG)) {
            LinearSolverBuilder builder = LinearSolver.builder().preconditioner(kind);
            SolveResult result = builder.prepare(a).solve(b);
            assertThat(result.converged()).isTrue();
            assertThat(result.iterations())
                    .isLessThanOrEqualTo(
                            builder.equilibrate(false).prepare(a).solve(b).iterations() + 1);
        }
    }

    @Test
    void aPenaltyFoolsNeitherTheEnergyToleranceNorEarlierSolutionsNorABatch() {
        Plates.Case system = penalty(1e30);
        SolveResult byEnergy =
                jacobi().energyTolerance(1e-5).prepare(system.a()).solve(system.b());
        assertThat(error(byEnergy.x(), system.x())).isLessThan(1e-3);

        LinearSolver remembering = jacobi().rememberSolutions(3).prepare(system.a());
        long first = remembering.solve(system.b()).iterations();
        SolveResult second = remembering.solve(scaled(3, system.b()));
        assertThat(error(second.x(), scaled(3, system.x()))).isLessThan(1e-5);
        assertThat(second.iterations()).isLessThan(first / 2);

        for (LinearSolverBuilder builder : List.of(jacobi(), plain())) {
            LinearSolver solver = builder.prepare(system.a());
            double[][] b = {system.b(), ones(ROWS), random(1, ROWS)};
            List<SolveResult> batch = solver.solveAll(b);
            for (int c = 0; c < b.length; c++) {
                assertThat(batch.get(c).x()).isEqualTo(solver.solve(b[c]).x());
            }
        }
    }

    @Test
    void aPowerOfTwoOnABadlyScaledMatrixChangesOnlyExponents() {
        Plates.Case system = penalty(1e30);
        everySolver().forEach((name, builder) -> {
            double[] x = builder.prepare(system.a()).solve(system.b()).x();
            for (double factor : new double[] {0x1p-501, 0x1p401}) {
                CsrMatrix a = system.a().withValues(scaled(factor, system.a().values()));
                assertThat(scaled(factor, builder.prepare(a).solve(system.b()).x()))
                        .as(name)
                        .isEqualTo(x);
            }
        });
    }
}
