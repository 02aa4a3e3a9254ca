package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A rank's program: matrices whose numbering scatters each row's neighbours over all ranks, and new values for them. */
final class Renumbered {
    private final Communicator world;
    private int digest;

    private Renumbered(Communicator world) {
        this.world = world;
    }

    public static void main(String[] args) {
        try (Communicator world = Communicator.world()) {
            Renumbered run = new Renumbered(world);
            world.together(() -> {
                run.multigridKeepsItsIterations();
                run.aHubLeavesTheLevelsSparse();
                run.newValues();
                run.theCallerSeesOnlyItsOwnNumbering();
                return null;
            });
            if (world.rank() == 0) {
                System.out.println("passed " + run.digest);
            }
        }
    }

    private static LinearSolverBuilder with(Preconditioning kind) {
        return LinearSolver.builder()
                .preconditioner(kind)
                .relativeTolerance(1e-10)
                .threads(1);
    }

    private static double[] noise(int length) {
        return new Random(length).doubles(length, -1, 1).toArray();
    }

    private static int[] shuffled(int nodes, int size) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, nodes).boxed().toList());
        Collections.shuffle(order, new Random(nodes));
        return IntStream.range(0, size * nodes)
                .map(i -> size * order.get(i / size) + i % size)
                .toArray();
    }

    /** Solves for a known x, and checks this rank's part of it. */
    private SolveResult assertSolves(DistributedSolver solver, DistributedMatrix a) {
        double[] x = a.scatterVector(noise((int) a.rows()));
        SolveResult result = solver.solve(a.multiply(x));
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(result.x()).containsExactly(x, within(1e-5));
        digest = 31 * digest + Arrays.hashCode(result.x());
        return result;
    }

    private void multigridKeepsItsIterations() {
        CsrMatrix mesh = Problem.SHUFFLED2D.matrix(100);
        DistributedMatrix a = DistributedMatrix.scatter(world, mesh, 0);
        SolveResult result = assertSolves(DistributedSolver.prepare(with(Preconditioning.AMG), a), a);
        assertThat(result.layout()).contains("reordered");
        assertThat((double) result.iterations()).isLessThan(1.3 * iterations(with(Preconditioning.AMG), mesh));

        DistributedMatrix ordered = DistributedMatrix.generate(world, Problem.MESH2D, 100);
        assertThat(assertSolves(DistributedSolver.prepare(with(Preconditioning.AMG), ordered), ordered)
                        .layout())
                .doesNotContain("reordered");

        double[] points = Problem.ELASTICITY3D.coordinates(10);
        int[] order = shuffled(points.length / 3, 3);
        CsrMatrix solid = Problem.ELASTICITY3D.matrix(10).permute(order);
        double[] coordinates = IntStream.of(order).mapToDouble(i -> points[i]).toArray();
        DistributedMatrix k = DistributedMatrix.scatter(world, solid, 3);
        LinearSolverBuilder choices = with(Preconditioning.AMG).nodeCoordinates(3, k.scatterVector(coordinates));
        assertThat((double)
                        assertSolves(DistributedSolver.prepare(choices, k), k).iterations())
                .isLessThan(1.4 * iterations(choices.nodeCoordinates(3, coordinates), solid));
    }

    private static long iterations(LinearSolverBuilder choices, CsrMatrix a) {
        return choices.prepare(a).solve(a.multiply(noise(a.rows()))).iterations();
    }

    private void aHubLeavesTheLevelsSparse() {
        int n = 20_000;
        TripletBuilder star = new TripletBuilder(n, n).add(0, 0, 1);
        for (int i = 1; i < n; i++) {
            for (int j : new int[] {0, i - 1}) {
                double weight = j == 0 ? 1e-2 : 1;
                star.add(i, i, weight).add(j, j, weight).add(i, j, -weight).add(j, i, -weight);
            }
        }
        DistributedMatrix a = DistributedMatrix.scatter(world, star.build(), 1);
        SolveResult result = assertSolves(DistributedSolver.prepare(with(Preconditioning.AMG), a), a);
        assertThat(result.levels()).hasSizeGreaterThan(1);
        assertThat(result.levels().stream().mapToLong(MultigridLevel::nonzeros).sum())
                .isLessThan(3 * a.nonzeros());
    }

    private void newValues() {
        CsrMatrix k = Problem.SHUFFLED2D.matrix(45);
        DistributedMatrix before = DistributedMatrix.scatter(world, k, 1);
        DistributedMatrix after =
                DistributedMatrix.scatter(world, CsrMatrix.sum(3, k, 0.01, CsrMatrix.identity(k.rows())), 1);
        DistributedMatrix other = DistributedMatrix.generate(world, Problem.MESH2D, 45);
        DistributedMatrix lopsided = DistributedMatrix.scatter(world, k.scaleRows(noise(k.rows())), 1);
        for (Preconditioning kind : List.of(
                Preconditioning.AMG, Preconditioning.CHOLESKY, Preconditioning.CHEBYSHEV, Preconditioning.AUTO)) {
            SolveResult fresh = assertSolves(DistributedSolver.prepare(with(kind), after), after);
            DistributedSolver solver = DistributedSolver.prepare(with(kind), before);
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> solver.refresh(other, Refresh.KEEP))
                    .withMessageContaining("pattern");
            assertThatThrownBy(() -> solver.refresh(lopsided, Refresh.NUMBERS))
                    .isInstanceOf(UnsymmetricMatrixException.class);
            assertSolves(solver, before);
            for (Refresh mode : List.of(Refresh.KEEP, Refresh.NUMBERS, Refresh.REBUILD)) {
                solver.refresh(after, mode);
                SolveResult result = assertSolves(solver, after);
                assertThat(result.iterations()).as(kind + " " + mode).isLessThan(2 * fresh.iterations());
                if (mode == Refresh.REBUILD && kind != Preconditioning.AUTO) {
                    assertThat(result.x()).isEqualTo(fresh.x());
                }
            }
        }
    }

    private void theCallerSeesOnlyItsOwnNumbering() {
        CsrMatrix k = Problem.SHUFFLED2D.matrix(20);
        DistributedMatrix a = DistributedMatrix.scatter(world, k, 1);
        double[][] seen = new double[1][];
        LinearSolverBuilder watched = with(Preconditioning.JACOBI);
        if (world.rank() == 1) {
            watched.watch(iterate -> {
                seen[0] = iterate.x();
                return true;
            });
        }
        double[] x = assertSolves(DistributedSolver.prepare(watched, a), a).x();
        if (world.rank() == 1) {
            assertThat(seen[0]).containsExactly(x, within(1e-9));
        }

        CsrMatrix negative = CsrMatrix.sum(
                1,
                k,
                -1e3,
                new TripletBuilder(k.rows(), k.rows()).add(333, 333, 1).build());
        DistributedSolver refusing =
                DistributedSolver.prepare(with(Preconditioning.AUTO), DistributedMatrix.scatter(world, negative, 1));
        assertThat(refusing.solve(x).message()).contains("diagonal entry 333,");
        CsrMatrix lopsided = CsrMatrix.sum(
                1, k, 1, new TripletBuilder(k.rows(), k.rows()).add(390, 7, 0.5).build());
        assertThatThrownBy(() -> DistributedSolver.prepare(
                        with(Preconditioning.AUTO), DistributedMatrix.scatter(world, lopsided, 1)))
                .hasMessageContaining("(390, 7) is 0.5");
    }
}
