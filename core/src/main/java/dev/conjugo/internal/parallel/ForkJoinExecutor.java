package dev.conjugo.internal.parallel;

import dev.conjugo.sparse.internal.check.OutOfRangeException;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs loops on the calling thread and on ForkJoin workers. The workers start with the first loop of two chunks or more
 * and stay until {@link #close}, after which the executor can be used again. One thread drives an executor at a time,
 * and a chunk never starts a loop of its own.
 */
public final class ForkJoinExecutor implements Executor, AutoCloseable {
    /** The most threads that a ForkJoinPool takes. */
    private static final int MAX_THREADS = 32_767;

    private final int threads;
    private final @Nullable ForkJoinPool pool;
    private final Executor serial = new Serial();
    private @Nullable Workers workers;

    /** The thread whose interruption fails a checkpoint, or null outside {@link #interruptibly}. */
    private volatile @Nullable Thread watched;

    /**
     * Makes an executor of {@code threads}, the caller included, drawn from {@code pool} or else from a pool of its
     * own.
     */
    public ForkJoinExecutor(int threads, @Nullable ForkJoinPool pool) {
        this.threads = checkedThreads(threads);
        this.pool = pool;
    }

    /** Returns the thread count for a caller who chose none: the pool's parallelism, or every core. */
    public static int defaultThreads(@Nullable ForkJoinPool pool) {
        return pool != null ? pool.getParallelism() : Runtime.getRuntime().availableProcessors();
    }

    public static int checkedThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new OutOfRangeException("threads", "from 1 to " + MAX_THREADS, threads);
        }
        return threads;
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

    /** Lets the workers go. */
    @Override
    public void close() {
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
