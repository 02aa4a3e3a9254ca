package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Systems in mixed units, singular ones and nearly symmetric ones, across ranks. */
final class AwkwardSystems {
    private static final int SIDE = 48;
    private static final int ROWS = SIDE * SIDE;
    private static final List<Preconditioning> KINDS = Arrays.stream(Preconditioning.values())
            .filter(kind -> kind != Preconditioning.CUSTOM)
            .toList();

    private interface Entry {
        double of(int i, int j, double value);
    }

    private final Communicator world;
    private final Solves solves;
    private final double[] temperature = vector(i -> 300 + 50.0 * (i % SIDE) / (SIDE - 1));
    private final double[] noise = new Random(1).doubles(ROWS).toArray();

    AwkwardSystems(Communicator world, Solves solves) {
        this.world = world;
        this.solves = solves;
    }

    void run() {
        boundaries();
        scales();
        singular();
        refusals();
    }

    private static double[] vector(IntToDoubleFunction entry) {
        return IntStream.range(0, ROWS).mapToDouble(entry).toArray();
    }

    private static boolean isEnd(int i) {
        return i % SIDE == 0 || i % SIDE == SIDE - 1;
    }

    /** An insulated plate without the couplings across column {@code cut}, whose entries are then mapped. */
    private static CsrMatrix plate(int cut, Entry entry) {
        double[] degree = new double[ROWS];
        TripletBuilder builder = new TripletBuilder(ROWS, ROWS);
        for (int i = 0; i < ROWS; i++) {
            for (int j : new int[] {i % SIDE > 0 && i % SIDE != cut ? i - 1 : -1, i - SIDE}) {
                if (j >= 0) {
                    degree[i]++;
                    degree[j]++;
                    addUnlessZero(builder, i, j, entry.of(i, j, -1));
                    addUnlessZero(builder, j, i, entry.of(j, i, -1));
                }
            }
        }
        for (int i = 0; i < ROWS; i++) {
            addUnlessZero(builder, i, i, entry.of(i, i, degree[i]));
        }
        return builder.build();
    }

    private static void addUnlessZero(TripletBuilder builder, int i, int j, double value) {
        if (value != 0) {
            builder.add(i, j, value);
        }
    }

    private static LinearSolverBuilder auto(Preconditioning kind) {
        return LinearSolver.builder().method(Method.AUTO).preconditioner(kind);
    }

    /** Checks x against {@code exact}, after multiplying both by the weights. */
    private SolveResult assertGives(
            double[] exact, double[] weights, LinearSolverBuilder choices, CsrMatrix a, double[] b) {
        DistributedMatrix distributed = solves.distributed(a, 1);
        SolveResult result = solves.solve(choices, distributed, b);
        double[] x = distributed.gatherVector(result.x());
        if (world.rank() == 0) {
            double[] expected = vector(i -> weights[i] * exact[i]);
            assertThat(vector(i -> weights[i] * x[i]))
                    .as(result.preconditioner() + ": " + result.message())
                    .containsExactly(
                            expected,
                            within(1e-5
                                    * Arrays.stream(expected)
                                            .map(Math::abs)
                                            .max()
                                            .orElseThrow()));
        }
        return result;
    }

    private SolveResult assertSolves(double[] exact, LinearSolverBuilder choices, CsrMatrix a, double[] b) {
        SolveResult result = assertGives(exact, vector(i -> 1), choices, a, b);
        assertThat(result.converged()).as(result.message()).isTrue();
        return result;
    }

    private void boundaries() {
        double[] ends = vector(i -> isEnd(i) ? temperature[i] : 0);
        CsrMatrix penalty = plate(0, (i, j, v) -> i == j && isEnd(i) ? v + 1e30 : v);
        CsrMatrix darcy = plate(0, (i, j, v) -> isEnd(i) || isEnd(j) ? (i == j ? 1 : 0) : 1e-12 * v);
        CsrMatrix replacedAndNegative = plate(0, (i, j, v) -> isEnd(i) ? (i == j ? 1 : 0) : -v);
        for (Preconditioning kind : KINDS) {
            assertSolves(temperature, auto(kind), penalty, vector(i -> 1e30 * ends[i]));
            assertSolves(temperature, auto(kind), darcy, darcy.multiply(temperature));
            assertThat(assertSolves(temperature, auto(kind), replacedAndNegative, ends)
                            .method())
                    .isEqualTo(Preconditioners.factory(kind).isSymmetric() ? Method.CG : Method.GMRES);
        }
    }

    private void scales() {
        double[] left =
                new Random(2).doubles(ROWS, -10, 10).map(e -> Math.pow(10, e)).toArray();
        double[] right =
                new Random(3).doubles(ROWS, -10, 10).map(e -> Math.pow(10, e)).toArray();
        double[] x = vector(i -> noise[i] / right[i]);
        CsrMatrix unsymmetric = plate(0, (i, j, v) -> (i == j ? v + 1 : i < j ? v / 2 : v) * (left[i] * right[j]));
        CsrMatrix saddle = plate(0, (i, j, v) -> (i == j ? (i % 5 == 0 ? 0 : v + 4) : v) * (right[i] * right[j]));
        for (CsrMatrix a : List.of(unsymmetric, saddle)) {
            assertThat(assertGives(x, right, auto(Preconditioning.AUTO), a, a.multiply(x))
                            .converged())
                    .isTrue();
        }
    }

    /** The pieces are the columns left and right of the cut, which both span the ranks, and the last row, which is empty. */
    private void singular() {
        int last = ROWS - 1;
        CsrMatrix a = plate(
                10,
                (i, j, v) -> i == last || j == last ? 0 : i == j && (i == last - 1 || i == last - SIDE) ? v - 1 : v);
        LinearSolverBuilder declared = LinearSolver.builder().constantNullSpace();
        SolveResult alone = declared.prepare(a).solve(noise);
        for (Preconditioning kind : List.of(Preconditioning.AUTO, Preconditioning.IC, Preconditioning.AMG)) {
            assertThat(assertSolves(alone.x(), declared.preconditioner(kind), a, noise)
                            .removedFraction())
                    .isCloseTo(alone.removedFraction(), within(1e-12));
            assertSolves(alone.x(), auto(kind), a, a.multiply(alone.x()));
            assertThat(assertGives(alone.x(), vector(i -> 1), auto(kind), a, noise)
                            .inconsistency()
                            .orElseThrow())
                    .isCloseTo(alone.removedFraction(), within(1e-9));
        }
        CsrMatrix hidden = plate(0, (i, j, v) -> v * ((1 + noise[i]) * (1 + noise[j])));
        SolveResult minres =
                LinearSolver.builder().method(Method.MINRES).prepare(hidden).solve(noise);
        assertThat(assertGives(
                                minres.x(),
                                vector(i -> 1),
                                LinearSolver.builder().method(Method.MINRES),
                                hidden,
                                noise)
                        .inconsistency()
                        .orElseThrow())
                .isCloseTo(minres.relativeResidual(), within(1e-7));
    }

    private void refusals() {
        DistributedMatrix triangle = solves.distributed(plate(0, (i, j, v) -> i <= j ? v : 0), 1);
        assertThatExceptionOfType(UnsymmetricMatrixException.class)
                .isThrownBy(() -> DistributedSolver.prepare(LinearSolver.builder(), triangle))
                .matches(UnsymmetricMatrixException::isTriangular);
    }
}
