package dev.conjugo.bench.kernels;

import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.StoredSystems;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** y = A x on the layout that a solver would choose. The problems reach each family of layouts, in cache and out. */
@Warmup(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class ProductBenchmark extends KernelBenchmark {
    @Param({
        "diffusion3d:20",
        "diffusion3d:128",
        "mesh2d:90",
        "mesh2d:1200",
        "elasticity3d:8",
        "elasticity3d:48",
        "stencil27:10",
        "shuffled2d:90",
        "shuffled2d:1200"
    })
    public String problem = "";

    @Param({"vector", "scalar"})
    public String contender = "vector";

    @Setup
    public void prepare() {
        Variant variant = Variant.parse(contender);
        if (!variant.isConjugo()) {
            throw variant.unknown();
        }
        Csr a = WorkloadSpec.of(problem).load().csr();
        double[] x = random(a.columns(), 1);
        double[] y = new double[a.rows()];
        Operator product = StoredSystems.of(
                        a,
                        new Settings(),
                        Formulation.Demand.SYMMETRY,
                        Use.PRODUCTS,
                        variant.engine(start(variant), ParallelMatrix.work(a)))
                .operator();
        operation = writing(y, () -> product.apply(x, y));
    }

    @Benchmark
    public double spmv() {
        return operation.getAsDouble();
    }
}
