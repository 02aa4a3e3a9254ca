package dev.conjugo.bench.contender;

import dev.conjugo.bench.workload.Workload;

/** One library's CG with one preconditioner. Closing it ends any process that it keeps. */
public interface Contender extends AutoCloseable {
    /** Returns the name by which options and tables know it. */
    String name();

    /** Returns the library and its version for the heading, or nothing for Conjugo. */
    String version();

    /** Returns whether it needs warming up, as code on a JVM does. */
    boolean compilesAtRunTime();

    /** Returns whether it can take this system on this many threads. */
    default boolean suits(Workload workload, int threads) {
        return true;
    }

    /** Loads a system, untimed. For each thread count, at most one of the solvers returned may be open. */
    LoadedSolver load(Workload workload, int threads, int maxIterations);

    @Override
    default void close() {}
}
