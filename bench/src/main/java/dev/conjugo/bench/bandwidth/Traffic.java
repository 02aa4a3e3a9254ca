package dev.conjugo.bench.bandwidth;

import dev.conjugo.bench.workload.Workload;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.StoredSystems;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.executor.Executor;

/** The bytes that must pass between processor and memory for a matrix on the layout that a solver gives it. */
public record Traffic(String layout, long rows, long entries, long layoutBytes) {
    /** Bytes a row for reading x and writing y. */
    private static final int PRODUCT_VECTORS = 16;

    /** Bytes a row in the three passes of a Jacobi-PCG iteration, as ConjugateGradient states them. */
    private static final int ITERATION_VECTORS = 96;

    public static Traffic of(Workload workload) {
        LinearSystem system = StoredSystems.of(
                workload.csr(),
                new Settings(),
                Formulation.Demand.SYMMETRY,
                Use.PRODUCTS,
                new Engine(Executor.SERIAL, Kernels.SCALAR));
        long bytes = ((ParallelMatrix) system.operator()).layout().bytes();
        return new Traffic(system.layout(), system.unknowns().count(), system.entries(), bytes);
    }

    /** Returns the traffic of the same matrix in CSR. */
    public Traffic asCsr() {
        return new Traffic("CSR", rows, entries, 12 * entries + 4 * (rows + 1));
    }

    public long product() {
        return layoutBytes + PRODUCT_VECTORS * rows;
    }

    public long iteration() {
        return layoutBytes + ITERATION_VECTORS * rows;
    }
}
