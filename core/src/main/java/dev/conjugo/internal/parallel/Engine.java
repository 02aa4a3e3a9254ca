package dev.conjugo.internal.parallel;

import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.kernel.TileKernels;
import dev.conjugo.simd.internal.kernel.WarmUp;
import dev.conjugo.sparse.internal.executor.Executor;

/** The threads and kernels that work runs on. Neither has any bearing on a result. */
public record Engine(Executor executor, Kernels kernels) {
    /** Entries plus rows below which handing an iteration's passes to a second thread costs more than it saves. */
    private static final long PARALLEL_WORK = 150_000;

    /** Returns this engine, or its one-thread form if passes over this many elements are too short to share. */
    public Engine sizedFor(long work) {
        return work < PARALLEL_WORK ? new Engine(executor.serial(), kernels) : this;
    }

    /** Returns the kernels for one operation on this many elements. */
    public Kernels kernelsFor(long elements) {
        return WarmUp.JVM.select(kernels, elements);
    }

    /** Returns the tile kernels for this many flops. */
    public TileKernels tilesFor(long flops) {
        return WarmUp.JVM.selectTiles(kernels, flops);
    }

    /** Has the tile kernels compiled now, if this many flops will call for them. */
    public void expectFlops(long flops) {
        WarmUp.JVM.expect(kernels, flops);
    }
}
