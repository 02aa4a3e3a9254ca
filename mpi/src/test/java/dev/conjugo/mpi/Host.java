package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.LinearSolver;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.sparse.problem.Problem;
import java.util.concurrent.CompletableFuture;

/** What host.c calls, on each of two ranks. */
final class Host {
    private Host() {}

    static void whileRunning(int reversed, int rank) {
        assertThatIllegalArgumentException().isThrownBy(() -> Communicator.fromHandle(12345));
        try (Communicator own = Communicator.fromHandle(reversed)) {
            assertThat(own.rank()).isEqualTo(1 - rank);
            new Solves(own, 1, 1, 1)
                    .compare(
                            Problem.POISSON2D.matrix(9),
                            1,
                            LinearSolver.builder().preconditioner(Preconditioning.JACOBI),
                            1.1);
            assertThatThrownBy(() -> CompletableFuture.supplyAsync(() -> own.sum(1), task -> new Thread(task).start())
                            .join())
                    .hasMessageContaining("only the thread that started it");
        }
        try (Communicator world = Communicator.world()) {
            assertThat(world.rank()).isEqualTo(rank);
            assertThat(world.sum(rank + 1)).isEqualTo(3);
        }
    }

    static void afterwards(int unused, int rank) {
        assertThatIllegalStateException()
                .as("rank " + rank)
                .isThrownBy(Communicator::world)
                .withMessageContaining("finalised");
    }
}
