package dev.conjugo.bench.kernels;

import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** What the benchmarks share: their defaults, their threads, and the operation that their set-up chose. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 200, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 150, timeUnit = TimeUnit.MILLISECONDS)
@Fork(
        value = 3,
        jvmArgsAppend = {"--add-modules=jdk.incubator.vector", "-Dconjugo.warmUp=0"})
public abstract class KernelBenchmark {
    private @Nullable ForkJoinExecutor executor;

    DoubleSupplier operation = () -> {
        throw new IllegalStateException("the benchmark is not set up");
    };

    ForkJoinExecutor start(Variant variant) {
        executor = new ForkJoinExecutor(variant.threads(), null);
        return executor;
    }

    /** Returns an operation whose effect is on {@code result}, and whose value is an element of it. */
    static DoubleSupplier writing(double[] result, Runnable work) {
        return () -> {
            work.run();
            return result[result.length / 2];
        };
    }

    static double[] random(int size, long seed) {
        return new SplittableRandom(seed).doubles(size, 1, 2).toArray();
    }

    @TearDown
    public void stop() {
        if (executor != null) {
            executor.close();
        }
    }
}
