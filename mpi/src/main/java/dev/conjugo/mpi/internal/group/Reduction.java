package dev.conjugo.mpi.internal.group;

import dev.conjugo.mpi.internal.binding.Buffer;
import dev.conjugo.mpi.internal.binding.Link;
import java.util.concurrent.locks.LockSupport;

/**
 * An all-reduce by recursive doubling, in ⌈log₂ p⌉ rounds or one more. MPI_Allreduce promises no order of summation, and
 * Open MPI's depends on its tuning; here the tree depends on the rank count alone.
 *
 * <p>Every message also says what state its senders are in. A rank that has stopped working joins whichever reduction
 * the others reach next, and meanwhile bounces their halo messages so that they do reach one.
 */
final class Reduction {
    static final int WORKING = 1;
    static final int FAILED = 2;
    static final int CLOSING = 4;

    /** The most values in one reduction. The messages stay small enough to be sent at once. */
    static final int CAPACITY = 127;

    private static final int TAG = 1;
    private static final int NOBODY = -1;
    private static final long IDLE_NANOS = 50_000;

    private final Link link;
    private final Buffer sent = new Buffer(1 + CAPACITY);
    private final Buffer received = new Buffer(1 + CAPACITY);
    private final Buffer requests = new Buffer(2);

    /** The union of the states, and then the values. */
    private final double[] mine = new double[1 + CAPACITY];

    private final double[] theirs = new double[1 + CAPACITY];
    private int length;
    private boolean working;

    Reduction(Link link) {
        this.link = link;
    }

    /** Returns the union of the ranks' states. The values mean something only if that is {@link #WORKING}. */
    int run(int state, double[] values, int from, int count, boolean largest) {
        working = state == WORKING;
        length = 1 + count;
        mine[0] = state;
        System.arraycopy(values, from, mine, 1, count);
        int rank = link.rank();
        int cube = Integer.highestOneBit(link.size());
        if (rank >= cube) {
            swap(rank - cube, rank - cube);
            System.arraycopy(theirs, 0, mine, 0, length);
        } else {
            boolean hasGuest = rank + cube < link.size();
            if (hasGuest) {
                swap(NOBODY, rank + cube);
                combine(largest);
            }
            for (int bit = 1; bit < cube; bit <<= 1) {
                swap(rank ^ bit, rank ^ bit);
                combine(largest);
            }
            if (hasGuest) {
                swap(rank + cube, NOBODY);
            }
        }
        System.arraycopy(mine, 1, values, from, count);
        return (int) mine[0];
    }

    /** Both operations commute, so the two partners get the same bits. */
    private void combine(boolean largest) {
        mine[0] = (int) mine[0] | (int) theirs[0];
        for (int i = 1; i < length; i++) {
            mine[i] = largest ? Math.max(mine[i], theirs[i]) : mine[i] + theirs[i];
        }
    }

    private void swap(int to, int from) {
        int pending = 0;
        if (from != NOBODY) {
            link.startReceive(received.at(0), 1 + CAPACITY, from, TAG, requests, pending++);
        }
        if (to != NOBODY) {
            sent.write(0, mine, 0, length);
            link.startSend(sent.at(0), length, to, TAG, requests, pending++);
        }
        if (working) {
            link.await(requests, pending);
        }
        while (!working && !link.isDone(requests, pending)) {
            if (!link.bounce(Neighbours.TAG)) {
                LockSupport.parkNanos(IDLE_NANOS);
            }
        }
        received.read(0, theirs, 0, length);
    }
}
