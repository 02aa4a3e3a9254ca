package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.mpi.internal.matrix.RankNodes;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Undeclared;
import java.io.IOException;
import java.util.Arrays;

/** The program of three ranks, of which one at a time goes wrong. Each case also shows that the last left no trace. */
final class Mishaps {
    private final Communicator world;
    private final int rank;
    private final DistributedMatrix a;
    private final double[] b;

    private Mishaps(Communicator world) {
        this.world = world;
        this.rank = world.rank();
        this.a = DistributedMatrix.generate(world, Problem.POISSON2D, 60);
        this.b = new double[a.localRows()];
        Arrays.fill(b, 1);
    }

    public static void main(String[] args) {
        Communicator first = Communicator.world();
        try (Communicator world = Communicator.world()) {
            first.close(); // It started MPI, but is not the last.
            Mishaps mishaps = new Mishaps(world);
            mishaps.badMatrices();
            mishaps.badArguments();
            mishaps.failuresInMidSolve();
            mishaps.anInterruptedSetUp();
            mishaps.aCheckedException();
            mishaps.leavingEarly();
            if (world.sum(1) == 3 && world.rank() == 0) {
                System.out.println("passed");
            }
        }
    }

    private DistributedMatrix oneRowEach(long[] columns, double... values) {
        return DistributedMatrix.fromRows(world, new int[] {0, columns.length}, columns, values);
    }

    private void badMatrices() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> oneRowEach(new long[] {rank == 1 ? 1L << 32 : rank}, 1))
                .withMessageStartingWith("rank 1: the entry at row 1, column 4294967296 lies outside");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> oneRowEach(new long[] {rank}, rank == 2 ? Double.NaN : 1))
                .withMessageStartingWith("rank 2: the entry at row 2, column 2 is NaN");
        DistributedMatrix lopsided = oneRowEach(new long[] {rank, rank == 2 ? 0 : rank}, 4, 1);
        assertThatThrownBy(() -> DistributedSolver.prepare(LinearSolver.builder(), lopsided))
                .isInstanceOf(UnsymmetricMatrixException.class)
                .hasMessageContaining("entry (0, 2) is 0.0 but entry (2, 0) is 1.0");
        DistributedMatrix indefinite = oneRowEach(new long[] {rank}, rank == 1 ? -1 : 1);
        SolveResult result =
                DistributedSolver.prepare(LinearSolver.builder(), indefinite).solve(new double[] {1});
        assertThat(result.status()).isEqualTo(SolveStatus.NOT_POSITIVE_DEFINITE);
        assertThat(result.message()).contains("diagonal entry 1,");
    }

    private void badArguments() {
        assertThatIllegalArgumentException()
                .isThrownBy(
                        () -> DistributedSolver.prepare(LinearSolver.builder().maxIterations(9 + rank / 2), a))
                .withMessageContainingAll("the same on every rank", "rank 2 has");
        DistributedSolver solver = DistributedSolver.prepare(LinearSolver.builder(), a);
        double[] x = new double[b.length];
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solve(rank == 2 ? new double[1] : b, x))
                .withMessage("rank 2: b must have 1200 entries, but has 1");
        assertThat(x).containsOnly(0);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.solveAll(new double[rank][b.length], new double[rank][b.length]))
                .withMessageContaining("the same number of right-hand sides");
    }

    private void failuresInMidSolve() {
        for (int r = 0; r < 3; r++) {
            int culprit = r;
            LinearSolverBuilder choices = LinearSolver.builder().preconditioner(Preconditioning.AMG);
            choices.monitor((iteration, residual) -> {
                if (rank == culprit && iteration == 2) {
                    throw new OutOfMemoryError("pretended");
                }
                return true;
            });
            assertThatIllegalStateException()
                    .isThrownBy(() -> DistributedSolver.prepare(choices, a).solve(b))
                    .withMessage("rank " + culprit + ": java.lang.OutOfMemoryError: pretended");
        }
        // The others are waiting for its halo when this rank fails.
        double[] failsOnRankOne = rank == 1 ? new double[0] : b;
        assertThatIllegalArgumentException()
                .isThrownBy(() -> a.group().together(() -> {
                    RankNodes nodes = new RankNodes(a.group(), a.rowBlock().columns());
                    Arguments.requireLength(failsOnRankOne, b.length, "x");
                    return nodes.extend(b, 1);
                }))
                .withMessageStartingWith("rank 1: x must have");
        LinearSolverBuilder cancelling =
                LinearSolver.builder().monitor((iteration, residual) -> rank != 1 || iteration < 3);
        SolveResult cancelled = DistributedSolver.prepare(cancelling, a).solve(b);
        assertThat(cancelled.status()).isEqualTo(SolveStatus.CANCELLED);
        assertThat(cancelled.iterations()).isEqualTo(3);
    }

    private void anInterruptedSetUp() {
        LinearSolverBuilder choices = LinearSolver.builder().preconditioner(Preconditioning.AMG);
        if (rank == 1) {
            Thread.currentThread().interrupt();
        }
        DistributedSolver solver = DistributedSolver.prepare(choices, a);
        SolveResult cancelled = solver.solve(b);
        assertThat(Thread.interrupted()).isEqualTo(rank == 1);
        assertThat(cancelled.status()).isEqualTo(SolveStatus.CANCELLED);
        assertThat(cancelled.levels()).isEmpty();
        assertThat(solver.solve(b).x())
                .isEqualTo(DistributedSolver.prepare(choices, a).solve(b).x());
    }

    private void aCheckedException() {
        LinearSolverBuilder choices = LinearSolver.builder().monitor((iteration, residual) -> {
            Undeclared.throwIf(rank == 2, new IOException("undeclared"));
            return true;
        });
        assertThatIllegalStateException()
                .isThrownBy(() -> DistributedSolver.prepare(choices, a).solve(b))
                .withMessage("rank 2: java.io.IOException: undeclared");
    }

    private void leavingEarly() {
        Communicator second = Communicator.world();
        if (rank != 1) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> DistributedMatrix.generate(second, Problem.POISSON2D, 3))
                    .withMessageStartingWith("rank 1: it closed its communicator");
        }
        second.close();
        assertThatIllegalStateException().isThrownBy(() -> second.sum(1)).withMessageContaining("closed");
    }
}
