package dev.conjugo.bench.kernels;

import dev.conjugo.bench.bandwidth.Triad;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The yardstick for the other benchmarks' bandwidth. */
public class TriadBenchmark extends KernelBenchmark {
    @Param({"1024", "32768", "16777216"})
    public int size;

    @Param({"loop", "loop@all"})
    public String contender = "loop";

    @Setup
    public void prepare() {
        ForkJoinExecutor executor = start(Variant.parse(contender));
        Triad triad = new Triad(size);
        operation = () -> {
            triad.run(executor);
            return 0;
        };
    }

    @Benchmark
    public double triad() {
        return operation.getAsDouble();
    }
}
