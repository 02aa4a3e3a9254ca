package dev.conjugo.internal.parallel;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The workers of one solve: long-running ForkJoin tasks that wait for each phase by spinning, then parking. */
final class Crew {
    /** Polls before a waiting thread starts to yield: covers the gap between two phases of an iteration. */
    private static final int SPINS = 256;

    /** Yields before it parks. A wake-up costs tens of microseconds; a yield lets a crowded core do real work. */
    private static final int YIELDS = 400;

    private final ForkJoinPool pool;
    private final boolean ownsPool;
    private final Queue<Thread> ownThreads = new ConcurrentLinkedQueue<>();

    /** Each worker's thread while it is parked. The caller is worker 0. */
    private final AtomicReferenceArray<@Nullable Thread> parked;

    private final int cores = Runtime.getRuntime().availableProcessors();
    private volatile @Nullable Phase current;
    private volatile boolean dismissed;
    private int hired = 1;

    Crew(int workers, @Nullable ForkJoinPool supplied) {
        this.parked = new AtomicReferenceArray<>(workers);
        this.ownsPool = supplied == null;
        this.pool = supplied != null ? supplied : new ForkJoinPool(workers - 1, this::newThread, null, false);
    }

    /** Runs a phase to its end, with the calling thread as worker 0. */
    void run(Phase phase) {
        current = phase;
        hire(phase.workers());
        for (int worker = 1; worker < phase.workers(); worker++) {
            wake(worker);
        }
        phase.work(0);
        boolean interrupted = false;
        for (int polls = 0; !phase.isFinished(); polls++) {
            if (!pause(polls)) {
                // A pending interrupt would make park return at once. The solver reads it between iterations.
                interrupted |= Thread.interrupted();
                parked.set(0, Thread.currentThread());
                if (!phase.isFinished()) {
                    LockSupport.park(this);
                }
                parked.set(0, null);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        phase.throwFailure();
    }

    /** Ends the workers' tasks, and the threads too unless they are the caller's. */
    void dismiss() {
        dismissed = true;
        current = null;
        for (int worker = 1; worker < hired; worker++) {
            wake(worker);
        }
        if (ownsPool) {
            pool.shutdownNow();
            joinOwnThreads();
        }
    }

    private void hire(int workers) {
        for (; hired < workers; hired++) {
            int worker = hired;
            try {
                pool.execute(() -> serve(worker));
            } catch (RejectedExecutionException poolIsShutDown) {
                // The threads that are there take this worker's share.
            }
        }
    }

    private void serve(int worker) {
        Phase served = null;
        int polls = 0;
        while (!dismissed && !Thread.currentThread().isInterrupted()) {
            Phase phase = current;
            if (phase != null && phase != served && worker < phase.workers()) {
                served = phase;
                polls = 0;
                if (phase.work(worker)) {
                    wake(0);
                }
            } else if (!pause(polls++)) {
                parked.set(worker, Thread.currentThread());
                if (current == phase && !dismissed) {
                    LockSupport.park(this);
                }
                parked.set(worker, null);
                polls = 0;
            }
        }
    }

    /** Waits a moment, or returns false when it is time to park. With more workers than cores, spinning only steals. */
    @SuppressWarnings("ThreadPriorityCheck") // The yield is a hint; parking is what correctness rests on.
    private boolean pause(int polls) {
        if (polls < SPINS && parked.length() <= cores) {
            Thread.onSpinWait();
        } else if (polls < SPINS + YIELDS) {
            Thread.yield();
        } else {
            return false;
        }
        return true;
    }

    private void wake(int worker) {
        Thread thread = parked.get(worker);
        if (thread != null) {
            LockSupport.unpark(thread);
        }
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
