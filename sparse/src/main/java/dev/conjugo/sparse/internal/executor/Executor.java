package dev.conjugo.sparse.internal.executor;

/** Runs the independent chunks of a loop, on one thread or several. The result must not depend on which. */
public interface Executor {
    /** The executor that stays on the calling thread. */
    Executor SERIAL = new Executor() {
        @Override
        public int workers() {
            return 1;
        }

        @Override
        public void run(int chunks, Chunk body) {
            for (int chunk = 0; chunk < chunks; chunk++) {
                body.run(chunk, 0);
            }
        }
    };

    /** The body of a loop over chunks. No two calls under way share a {@code worker}, so it may index scratch space. */
    @FunctionalInterface
    interface Chunk {
        void run(int chunk, int worker);
    }

    /** The body of a loop over ranges {@code from <= i < to}. */
    @FunctionalInterface
    interface Range {
        void run(int from, int to, int worker);
    }

    /** Returns the bound on worker numbers. */
    int workers();

    /** Runs every chunk once, and returns when all have ended. What a chunk throws is thrown here. */
    void run(int chunks, Chunk body);

    /** Returns an executor with the same checkpoints that stays on the calling thread. */
    default Executor serial() {
        return SERIAL;
    }

    /** Throws if the work under way has been cancelled. Set-up calls it often, from any worker. */
    default void checkpoint() {}

    /**
     * Covers {@code 0 <= i < size} with ranges of {@code grain}, each after a {@link #checkpoint}. This allocates a
     * little, so it is for set-up.
     */
    default void ranges(int size, int grain, Range body) {
        run(chunks(size, grain), (chunk, worker) -> {
            checkpoint();
            int from = chunk * grain;
            body.run(from, from + Math.min(grain, size - from), worker);
        });
    }

    /** Returns how many chunks of {@code grain} cover {@code size}. */
    static int chunks(int size, int grain) {
        return size == 0 ? 0 : (size - 1) / grain + 1;
    }
}
