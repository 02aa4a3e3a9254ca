package dev.conjugo.internal.parallel;

import dev.conjugo.simd.internal.kernel.DenseKernels;

/** Work on one chunk of some vectors. Several kernels in one pass read each chunk from memory only once. */
@FunctionalInterface
public interface Pass {
    /** Works on {@code from <= i < to}, and adds its reductions into {@code lanes}, which start at zero. */
    void run(DenseKernels kernels, int from, int to, double[] lanes);
}
