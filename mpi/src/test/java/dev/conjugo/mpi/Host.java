package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.jna.NativeLibrary;
import dev.conjugo.LinearSolver;
import dev.conjugo.mpi.internal.binding.Mpi;
import dev.conjugo.mpi.internal.binding.OpenMpi;
import dev.conjugo.sparse.problem.Problem;
import java.util.concurrent.CompletableFuture;

/** The program of two ranks that start MPI themselves, and pass a communicator in which their order is reversed. */
final class Host {
    private static final int THREAD_FUNNELED = 1;

    private Host() {}

    public static void main(String[] args) {
        long world = OpenMpi.load().world;
        assertThatIllegalStateException().isThrownBy(() -> Communicator.fromHandle(0));
        Mpi.MPI_Init_thread(0, 0, THREAD_FUNNELED, new int[1]);
        int[] rank = new int[1];
        Mpi.MPI_Comm_rank(world, rank);
        long[] reversed = new long[1];
        call("MPI_Comm_split", world, 0, -rank[0], reversed);
        assertThatIllegalArgumentException().isThrownBy(() -> Communicator.fromHandle(12345));
        try (Communicator own = Communicator.fromHandle(call("MPI_Comm_c2f", reversed[0]))) {
            assertThat(own.rank()).isEqualTo(1 - rank[0]);
            new Solves(own, 1, 1, 1).compare(Problem.POISSON2D.matrix(9), 1, LinearSolver.builder(), 1.1);
            assertThatThrownBy(() -> CompletableFuture.supplyAsync(() -> own.sum(1), task -> new Thread(task).start())
                            .join())
                    .hasMessageContaining("only the thread that started it");
        }
        Communicator.world().close();
        assertThat(call("MPI_Barrier", reversed[0])).isZero();
        Mpi.MPI_Finalize();
        assertThatIllegalStateException().isThrownBy(Communicator::world).withMessageContaining("finalised");
        if (rank[0] == 0) {
            System.out.println("passed");
        }
    }

    private static int call(String function, Object... arguments) {
        return NativeLibrary.getProcess().getFunction(function).invokeInt(arguments);
    }
}
