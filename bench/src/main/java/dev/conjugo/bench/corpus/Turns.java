package dev.conjugo.bench.corpus;

/** One contender in one setting, with a system loaded. Closing it ends any process that it keeps. */
interface Turns extends AutoCloseable {
    /** Solves the system from nothing. It may give up after {@code limitSeconds}, and then takes no more turns. */
    Measurement take(double limitSeconds);

    @Override
    default void close() {}
}
