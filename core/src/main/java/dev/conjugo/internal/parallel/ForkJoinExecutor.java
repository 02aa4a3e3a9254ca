package dev.conjugo.internal.parallel;

import dev.conjugo.sparse.internal.executor.Executor;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/**
 * Runs loops on the calling thread and on ForkJoin workers. The workers start with the first loop of two chunks or
 * more and stay until {@link #close}, after which the team can be used again. One thread drives a team at a time, and a
 * chunk never starts a loop of its own.
 */
public final class ForkJoinExecutor implements Executor, AutoCloseable {
    /** The most threads that a ForkJoinPool takes. */
    private static final int MAX_THREADS = 32_767;

    private final int threads;
    private final @Nullable ForkJoinPool pool;
    private @Nullable Workers crew;

    /** Makes a team of {@code threads}, the caller included, drawn from {@code pool} or else from a pool of its own. */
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
            throw new IllegalArgumentException("threads must be from 1 to " + MAX_THREADS + ", but is " + threads);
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
        if (crew == null) {
            crew = new Workers(threads, pool);
        }
        crew.run(new ParallelFor(chunks, Math.min(threads, chunks), body));
    }

    /** Lets the workers go. */
    @Override
    public void close() {
        if (crew != null) {
            crew.dismiss();
            crew = null;
        }
    }
}
