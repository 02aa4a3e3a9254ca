package dev.conjugo.sparse.internal.executor;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;

/**
 * One parallel loop. Each worker owns the same share of the chunks every time, so its data stays in its cache, and
 * takes what is left of the others' shares afterwards. The loop ends when the chunks have run, whoever ran them: a
 * worker that never arrives is never waited for.
 */
final class ParallelFor {
    /** Ints between two workers' cursors, to keep them on separate cache lines. */
    private static final int SPACING = 16;

    private final int chunks;
    private final int workers;

    private final AtomicIntegerArray taken;
    private final AtomicInteger unfinished;
    private volatile @Nullable Throwable failure;
    private Executor.@Nullable Chunk body;

    ParallelFor(int chunks, int workers, Executor.Chunk body) {
        this.chunks = chunks;
        this.workers = workers;
        this.body = body;
        this.taken = new AtomicIntegerArray(workers * SPACING);
        this.unfinished = new AtomicInteger(chunks);
    }

    int workers() {
        return workers;
    }

    /** Runs chunks until none is left to take, and returns whether this call ended the loop. */
    boolean work(int worker) {
        int done = 0;
        for (int step = 0; step < workers; step++) {
            int owner = (worker + step) % workers;
            int first = firstChunk(owner);
            int share = firstChunk(owner + 1) - first;
            while (taken.get(owner * SPACING) < share) {
                int index = taken.getAndIncrement(owner * SPACING);
                if (index < share) {
                    run(first + index, worker);
                    done++;
                }
            }
        }
        return done > 0 && unfinished.addAndGet(-done) == 0;
    }

    boolean isFinished() {
        return unfinished.get() == 0;
    }

    /**
     * Ends a finished loop. It lets go of the body, whose arrays an idle worker would otherwise keep from the
     * collector, and throws what a chunk threw, as it is. That may be a checked exception, since Kotlin and Scala
     * declare none.
     */
    @SuppressWarnings("unchecked") // The cast is erased, which is what lets any exception pass.
    <T extends Throwable> void end() throws T {
        body = null;
        Throwable thrown = failure;
        if (thrown != null) {
            throw (T) thrown;
        }
    }

    private int firstChunk(int owner) {
        return (int) ((long) chunks * owner / workers);
    }

    private void run(int chunk, int worker) {
        try {
            if (failure == null && body != null) {
                body.run(chunk, worker);
            }
        } catch (Throwable thrown) {
            failure = thrown;
        }
    }
}
