package dev.conjugo.bench.corpus;

/** One contender in one setting, with a system loaded. Closing it ends any process that it keeps. */
interface Turns extends AutoCloseable {
    /** Solves the system from nothing. */
    Measurement take();

    @Override
    default void close() {}
}
