package dev.conjugo.sparse.internal.executor;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs loops on the calling thread and on ForkJoin workers. The workers start with the first loop of two chunks or more
 * and stay until {@link #close}, after which the executor can be used again. One thread drives an executor at a time,
 * and a chunk never starts a loop of its own.
 */
public final class ForkJoinExecutor implements Executor, AutoCloseable {
    /** The most threads that a ForkJoinPool takes. */
    public static final int MAX_THREADS = 32_767;

    /** The entries from which one pass takes longer than starting a thread. */
    private static final long WORTH_A_THREAD = 400_000;

    private final int threads;
    private final @Nullable ForkJoinPool pool;
    private final Executor serial = new Serial();
    private @Nullable Workers workers;

    /** The executor whose workers run this one's loops until {@link #close}, or null. */
    private @Nullable Executor host;

    /** The thread whose interruption fails a checkpoint, or null outside {@link #interruptibly}. */
    private volatile @Nullable Thread watched;

    /**
     * Makes an executor of {@code threads}, the caller included, drawn from {@code pool} or else from a pool of its
     * own.
     */
    public ForkJoinExecutor(int threads, @Nullable ForkJoinPool pool) {
        if (threads < 1) {
            throw new IllegalArgumentException("threads must be positive, but is " + threads);
        }
        this.threads = threads;
        this.pool = pool;
    }

    /**
     * Returns an executor for one operation on this many entries, by a caller who chose no threads. As a parallel stream does, it keeps to the pool that the caller runs in, if there is one.
     */
    public static ForkJoinExecutor forCaller(long entries) {
        ForkJoinPool pool = ForkJoinTask.getPool();
        return new ForkJoinExecutor(entries < WORTH_A_THREAD ? 1 : defaultThreads(pool), pool);
    }

    /** Returns the thread count for a caller who chose none: the pool's parallelism, or every core. */
    public static int defaultThreads(@Nullable ForkJoinPool pool) {
        return pool != null ? pool.getParallelism() : Runtime.getRuntime().availableProcessors();
    }

    @Override
    public int workers() {
        return threads;
    }

    @Override
    public void run(int chunks, Chunk body) {
        if (threads == 1 || chunks <= 1) {
            SERIAL.run(chunks, body);
            return;
        }
        if (host != null) {
            host.run(chunks, body);
            return;
        }
        if (workers == null) {
            workers = new Workers(threads, pool);
        }
        workers.run(new ParallelFor(chunks, Math.min(threads, chunks), body));
    }

    @Override
    public Executor serial() {
        return serial;
    }

    @Override
    public void checkpoint() {
        Thread caller = watched;
        if (caller != null && caller.isInterrupted()) {
            throw new SetUpInterruptedException();
        }
    }

    /** Runs work that throws {@link SetUpInterruptedException} at its next checkpoint once this thread is interrupted. */
    public <T> T interruptibly(Supplier<T> work) {
        watched = Thread.currentThread();
        try {
            return work.get();
        } finally {
            watched = null;
        }
    }

    /** Borrows the workers of the executor whose thread is calling, unless they are more than this one's loops allow for. */
    public void borrowFrom(Executor callers) {
        host = callers.workers() <= threads ? callers : null;
    }

    /** Lets the workers go. */
    @Override
    public void close() {
        host = null;
        if (workers != null) {
            workers.dismiss();
            workers = null;
        }
    }

    private final class Serial implements Executor {
        @Override
        public int workers() {
            return 1;
        }

        @Override
        public void run(int chunks, Chunk body) {
            SERIAL.run(chunks, body);
        }

        @Override
        public Executor serial() {
            return this;
        }

        @Override
        public void checkpoint() {
            ForkJoinExecutor.this.checkpoint();
        }
    }
}
