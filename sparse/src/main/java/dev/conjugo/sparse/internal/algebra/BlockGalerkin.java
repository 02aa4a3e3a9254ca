package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;

/** The block rows of the upper triangle of R A P. Each is (R A) P, on patterns that are found once for all values of A. */
final class BlockGalerkin implements RowBuffer.RowWriter {
    /** The block rows of A that are prefetched together. */
    private static final int BATCH = 16;

    private final Galerkin plan;
    private final BlockProducts products;
    private final BlockCsr r;
    private final BlockCsr a;
    private final BlockCsr p;
    private final int size;
    private final int width;

    /** The distance between the rows of a transposed block. */
    private final int padded;

    private final BlockProducts.Shape timesA;
    private final BlockProducts.Shape timesP;

    private final SymbolicGalerkin symbolic;
    /** One row of R A, and of R A P, with each block transposed. */
    private final PatternAccumulator ra;

    private final PatternAccumulator rap;
    /** One block of P, with its rows padded. */
    private final double[] block;

    /** Keeps the result of {@link BlockCsr#prefetch}, so that its loads are not removed. */
    long prefetched;

    BlockGalerkin(Galerkin plan, BlockCsr a, BlockProducts products) {
        this.plan = plan;
        this.products = products;
        this.r = plan.r;
        this.a = a;
        this.p = plan.p;
        this.size = p.height();
        this.width = p.width();
        this.padded = BlockProducts.padded(width);
        this.timesA = new BlockProducts.Shape(size, size, width, padded);
        this.timesP = new BlockProducts.Shape(width, size, width, padded);
        this.symbolic = new SymbolicGalerkin(plan, a);
        this.ra = new PatternAccumulator(size * padded);
        this.rap = new PatternAccumulator(width * padded);
        this.block = new double[size * padded];
    }

    @Override
    public int write(int row, RowBuffer out) {
        if (plan.rapPattern[row] == null) {
            symbolic.analyse(row);
        }
        int[] fine = plan.raPattern[row];
        int[] coarse = plan.rapPattern[row];
        ra.begin(fine, plan.windowStart(row), plan.windowEnd(row));
        for (int k = r.start()[row]; k < r.start()[row + 1]; k++) {
            if ((k - r.start()[row]) % BATCH == 0) {
                prefetch(k, Math.min(k + BATCH, r.start()[row + 1]));
            }
            timesA(k);
        }
        rap.begin(coarse, row, p.columns());
        for (int j : fine) {
            products.scatter(timesP, p, j, plan.firstUpper(j, row), rap.place, rap.base, ra.value, ra.at(j), rap.value);
        }
        int length = coarse.length;
        out.reserve(length);
        System.arraycopy(coarse, 0, out.column, out.used, length);
        for (int k = 0; k < length; k++) {
            transpose(
                    rap.value,
                    rap.at(coarse[k]),
                    padded,
                    width,
                    out.value,
                    width * (width * out.used + k),
                    width * length,
                    width);
        }
        return length;
    }

    /** Prefetches the block rows of A that the blocks {@code first <= k < end} of R multiply. */
    private void prefetch(int first, int end) {
        for (int k = first; k < end; k++) {
            prefetched = a.prefetch(r.column()[k], r.column()[k] + 1);
        }
    }

    /** Copies a block of this many rows and columns to its transpose. */
    private static void transpose(
            double[] from, int at, int stride, int rows, double[] to, int first, int toStride, int columns) {
        for (int u = 0; u < rows; u++) {
            for (int v = 0; v < columns; v++) {
                to[first + v * toStride + u] = from[at + u * stride + v];
            }
        }
    }

    private void timesA(int k) {
        for (int u = 0; u < size; u++) {
            System.arraycopy(r.value(), width * (size * k + u), block, padded * u, width);
        }
        int i = r.column()[k];
        int first = a.start()[i];
        while (first < a.start()[i + 1] && !ra.has(a.column()[first])) {
            first++;
        }
        products.scatter(timesA, a, i, first, ra.place, ra.base, block, 0, ra.value);
    }
}
