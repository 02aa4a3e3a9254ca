package dev.conjugo.bench.contender;

import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.workload.Workload;
import java.util.function.DoublePredicate;

/**
 * Times solves in this JVM as the drivers time theirs. Repeats of a solve take the same number of iterations, so the
 * clock is read only at the first and the last of them.
 */
final class Stopwatch {
    private long expected;
    private long reached;
    private long firstStamp;
    private long lastStamp;
    private double whole;
    private double each;

    /** Notes the end of an iteration, counted from 1. */
    void completed(long iteration) {
        reached = iteration;
        if (iteration == 1) {
            firstStamp = System.nanoTime();
        } else if (iteration == expected) {
            lastStamp = System.nanoTime();
        }
    }

    /** Runs the solve, with the zeroing of x that PETSc and Eigen also count, until the time is used. */
    void repeat(double atLeastSeconds, Runnable solve) {
        repeatWhile(elapsed -> elapsed < atLeastSeconds, solve);
    }

    /** Runs the solve once, and again for as long as the seconds since the start pass the test. */
    void repeatWhile(DoublePredicate again, Runnable solve) {
        whole = Double.POSITIVE_INFINITY;
        each = Double.POSITIVE_INFINITY;
        double begin = Clock.now();
        do {
            reached = 0;
            whole = Math.min(whole, Clock.seconds(solve));
            if (expected > 1 && reached == expected) {
                each = Math.min(each, (lastStamp - firstStamp) * 1e-9 / (expected - 1));
            }
            expected = reached;
        } while (again.test(Clock.now() - begin));
    }

    /** Returns the fastest whole call and iteration as a driver's reply gives them. */
    String reply() {
        return whole + " " + (Double.isFinite(each) ? each : -1);
    }

    Run checked(Workload workload, double[] x, double claimed) {
        return Run.checked(workload, x, claimed, reached, whole, each);
    }
}
