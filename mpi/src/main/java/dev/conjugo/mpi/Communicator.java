package dev.conjugo.mpi;

import dev.conjugo.mpi.internal.binding.Link;
import dev.conjugo.mpi.internal.group.Group;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The ranks that solve together, on a private copy of an MPI communicator.
 *
 * <pre>{@code
 * try (Communicator world = Communicator.world()) {
 *     DistributedMatrix a = DistributedMatrix.fromRows(world, rowPointers, globalColumns, values);
 *     SolveResult result = DistributedSolver.prepare(LinearSolver.builder(), a).solve(myPartOfB);
 * }
 * }</pre>
 *
 * <p>In this package every method but the plain accessors is collective: all ranks call it, in the same order, each from
 * one thread at a time. If it fails on any rank it throws on all, with one message that names the lowest such rank:
 * {@link IllegalArgumentException} for misuse and {@link IllegalStateException} for anything else. The communicator
 * remains usable, unless MPI itself has failed.
 */
public final class Communicator implements AutoCloseable {
    private final Group group;

    private Communicator(Link link) {
        this.group = new Group(link);
    }

    /**
     * Joins all ranks of the job. Unless the host program has done so, this initialises MPI, and closing the last communicator finalises it, which must happen on the same thread.
     *
     * @throws IllegalStateException if neither Open MPI nor an MPI of the MPICH family is installed, if it is not the launcher's, or if it has been finalised
     */
    public static Communicator world() {
        return new Communicator(Link.world());
    }

    /**
     * Joins the ranks of a host program's communicator, which stays the host's to free.
     *
     * @param handle what {@code MPI_Comm_c2f} returns for it
     */
    public static Communicator fromHandle(int handle) {
        return new Communicator(Link.of(handle));
    }

    Group group() {
        return group;
    }

    /** Returns this process's rank, from 0. */
    public int rank() {
        return group.rank();
    }

    /** Returns the number of ranks. */
    public int size() {
        return group.size();
    }

    /** Returns the sum of the ranks' values, with the same bits on every rank and in every run on as many ranks. */
    public double sum(double value) {
        return group.together(() -> group.sum(value));
    }

    /** Returns the largest of the ranks' values, or NaN if any is. */
    public double max(double value) {
        return group.together(() -> group.max(value));
    }

    /** Runs work of your own, such as assembly, and returns its result here. If it throws on any rank, so do all. */
    public <T extends @Nullable Object> T together(Supplier<T> work) {
        return group.together(work);
    }

    /** Waits for all ranks to close. Any that are still at work get an exception, and so never wait for this one. */
    @Override
    public void close() {
        group.close();
    }
}
