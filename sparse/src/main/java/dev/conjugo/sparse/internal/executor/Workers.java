package dev.conjugo.sparse.internal.executor;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * The workers of one solve: ForkJoin tasks that stay from loop to loop, since forking costs more than a small
 * iteration. A worker with nothing to do spins, then yields, then gives its thread back to the pool until the next
 * loop calls it again. So it never blocks a pool that the caller's own operator also needs.
 */
final class Workers {
    /** Polls before a waiting thread starts to yield: covers the gap between two loops of an iteration. */
    private static final int SPINS = 256;

    /** Yields before it stops waiting. A wake-up costs tens of microseconds; a yield lets a crowded core do real work. */
    private static final int YIELDS = 400;

    private final ForkJoinPool pool;
    private final boolean ownsPool;
    private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();

    /** 1 for each worker whose task is queued or running. The caller is worker 0. */
    private final AtomicIntegerArray onDuty;

    private final boolean crowded;
    private volatile @Nullable ParallelFor current;
    private volatile @Nullable Thread parkedCaller;
    private volatile boolean dismissed;

    Workers(int workers, @Nullable ForkJoinPool supplied) {
        this.onDuty = new AtomicIntegerArray(workers);
        this.crowded = workers > Runtime.getRuntime().availableProcessors();
        this.ownsPool = supplied == null;
        this.pool = supplied != null ? supplied : new ForkJoinPool(workers - 1, this::newThread, null, false);
    }

    /** Runs a loop to its end, with the calling thread as worker 0. */
    void run(ParallelFor loop) {
        current = loop;
        for (int worker = 1; worker < loop.workers(); worker++) {
            if (onDuty.get(worker) == 0 && onDuty.compareAndSet(worker, 0, 1)) {
                call(worker);
            }
        }
        loop.work(0);
        boolean interrupted = false;
        for (int polls = 0; !loop.isFinished(); polls++) {
            if (!pause(polls)) {
                // A pending interrupt would make park return at once. The solver reads it between iterations.
                interrupted |= Thread.interrupted();
                parkedCaller = Thread.currentThread();
                if (!loop.isFinished()) {
                    LockSupport.park(this);
                }
                parkedCaller = null;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        loop.end();
    }

    /** Ends the workers' tasks, and the threads too unless they are the caller's. */
    void dismiss() {
        dismissed = true;
        current = null;
        if (ownsPool) {
            pool.shutdownNow();
            joinOwnThreads();
        }
    }

    private void call(int worker) {
        try {
            pool.execute(() -> serve(worker));
        } catch (RejectedExecutionException | OutOfMemoryError e) {
            // The pool is shut down, or has no room for a task. The threads that are there take this worker's share.

        }
    }

    private void serve(int worker) {
        ParallelFor served = null;
        int polls = 0;
        while (!dismissed) {
            ParallelFor loop = current;
            if (loop != null && loop != served && worker < loop.workers()) {
                served = loop;
                polls = 0;
                if (loop.work(worker)) {
                    LockSupport.unpark(parkedCaller);
                }
            } else if (!pause(polls++)) {
                onDuty.set(worker, 0);
                if (current == loop || !onDuty.compareAndSet(worker, 0, 1)) {
                    return;
                }
            }
        }
    }

    /** Waits a moment, or returns false when it is time to stop. With more workers than cores, spinning only steals. */
    @SuppressWarnings("ThreadPriorityCheck") // The yield is a hint; nothing but speed rests on it.
    private boolean pause(int polls) {
        if (polls < SPINS && !crowded) {
            Thread.onSpinWait();
        } else if (polls < SPINS + YIELDS) {
            Thread.yield();
        } else {
            return false;
        }
        return true;
    }

    private ForkJoinWorkerThread newThread(ForkJoinPool owner) {
        ForkJoinWorkerThread thread = ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
        thread.setName("conjugo-worker");
        ownThreads.add(thread);
        return thread;
    }

    /** A thread that starts another does so before it ends, so draining the queue in order misses none. */
    private void joinOwnThreads() {
        boolean interrupted = false;
        for (Thread thread = ownThreads.poll(); thread != null; thread = ownThreads.poll()) {
            while (thread.isAlive()) {
                try {
                    thread.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
