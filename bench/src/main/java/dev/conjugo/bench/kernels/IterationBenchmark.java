package dev.conjugo.bench.kernels;

import dev.conjugo.LinearSolver;
import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.linear.Preconditioning;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** A Jacobi-PCG iteration, with its share of a solve's fixed cost. The contender {@code loop} is {@link TextbookCg}. */
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
public class IterationBenchmark extends KernelBenchmark {
    static final int ITERATIONS = 50;

    @Param({"diffusion3d:20", "diffusion3d:128"})
    public String problem = "";

    @Param({"vector", "vector@all", "scalar", "loop", "loop@all"})
    public String contender = "vector";

    @Setup
    public void prepare() {
        Variant variant = Variant.parse(contender);
        Workload workload = WorkloadSpec.of(problem).load();
        double[] x = new double[workload.b().length];
        Runnable solve;
        if (variant.isConjugo()) {
            LinearSolver solver = ConjugoContender.builder(workload, Preconditioning.JACOBI, variant.threads())
                    .vectorKernels(variant.code().equals("vector"))
                    .relativeTolerance(0)
                    .maxIterations(ITERATIONS)
                    .prepare(workload.matrix());
            solve = () -> {
                if (solver.solve(workload.b(), x).iterations() != ITERATIONS) {
                    throw new IllegalArgumentException(problem + " is solved in under " + ITERATIONS + " iterations");
                }
            };
        } else if (variant.code().equals("loop")) {
            TextbookCg cg = new TextbookCg(workload.csr(), start(variant));
            solve = () -> cg.iterate(workload.b(), x, ITERATIONS);
        } else {
            throw variant.unknown();
        }
        operation = writing(x, () -> {
            Arrays.fill(x, 0);
            solve.run();
        });
    }

    @Benchmark
    @OperationsPerInvocation(ITERATIONS)
    public double iteration() {
        return operation.getAsDouble();
    }
}
