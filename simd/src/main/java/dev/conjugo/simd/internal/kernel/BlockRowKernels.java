package dev.conjugo.simd.internal.kernel;

/** The kernels of {@link BlockRows} of one size. B is a block of row i and column j. */
public interface BlockRowKernels {
    /**
     * yᵢ += Σ B xⱼ, over the blocks {@code first <= k < end} of row i. A {@code step} of −1 takes them from the last, as a
     * prefetcher needs when the rows descend too.
     */
    void gather(BlockRows a, int i, int first, int end, int step, double[] x, double[] y);

    /** yⱼ += Bᵀ xᵢ, for the blocks {@code first <= k < end} of row i. */
    void scatter(BlockRows a, int i, int first, int end, double[] x, double[] y);

    /**
     * Gathers each of the rows {@code from <= i < to} whole, and in the same pass scatters its blocks that lie right of the
     * diagonal and before the scalar column {@code limit}.
     */
    void multiply(BlockRows a, int from, int to, int limit, double[] x, double[] y);

    /**
     * Runs Gauss-Seidel on an upper triangle, from row {@code first} by steps of ±1 until row {@code stop}. A row gathers
     * into tᵢ, sets xᵢ = −Wᵢ tᵢ and tᵢ = 0, and scatters into t. Its first block, which is the diagonal one, is left out.
     *
     * @param inverse the blocks Wᵢ, each by rows
     */
    void sweep(BlockRows a, double[] inverse, int first, int stop, int step, double[] x, double[] t);
}
