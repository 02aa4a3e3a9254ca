package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.ordering.Ranking;

/** The block rows of the upper triangle of R A P. Each is (R A) P, with one index lookup for a whole block. */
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

    /** The blocks of one row of R A, and of R A P, each transposed. */
    private final BlockAccumulator ra;

    private final BlockAccumulator rap;

    /** One block of P, with its rows padded. */
    private final double[] block;

    private final Ranking ranking = new Ranking();
    private int[] places = new int[0];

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
        this.ra = new BlockAccumulator(size * padded);
        this.rap = new BlockAccumulator(width * padded);
        this.block = new double[size * padded];
    }

    @Override
    public int write(int row, RowBuffer out) {
        rap.clear(p.columns());
        rap.at(row);
        int base = plan.windowStart(row);
        ra.clear(plan.windowEnd(row) - base);
        for (int k = r.start()[row]; k < r.start()[row + 1]; k++) {
            if ((k - r.start()[row]) % BATCH == 0) {
                prefetch(k, Math.min(k + BATCH, r.start()[row + 1]));
            }
            timesA(row, k, base);
        }
        for (int rank = 0; rank < ra.count; rank++) {
            timesP(row, rank, base);
        }
        int length = rap.count;
        out.reserve(length);
        int[] place = ranking.of(rap.key, length);
        for (int k = 0; k < length; k++) {
            out.column[out.used + place[k]] = rap.key[k];
            transpose(
                    rap.value,
                    width * padded * k,
                    padded,
                    width,
                    out.value,
                    width * (width * out.used + place[k]),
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

    private void timesA(int row, int k, int base) {
        for (int u = 0; u < size; u++) {
            System.arraycopy(r.value(), width * (size * k + u), block, padded * u, width);
        }
        int i = r.column()[k];
        int[] column = a.column();
        int[] lastColumn = plan.lastColumn;
        int[] list = placesFor(a.length(i));
        int count = 0;
        for (int e = a.start()[i], end = a.start()[i + 1], at = a.at(i, e); e < end; e++, at += size) {
            if (lastColumn[column[e]] >= row) {
                list[count] = at;
                list[count + 1] = 0;
                list[count + 2] = ra.at(column[e] - base);
                count += 3;
            }
        }
        products.add(timesA, a.value(), 1, a.stride(i), block, ra.value, list, count);
    }

    private void timesP(int row, int rank, int base) {
        int j = base + ra.key[rank];
        int[] list = placesFor(p.length(j));
        int count = 0;
        for (int e = p.start()[j + 1] - 1; e >= p.start()[j] && p.column()[e] >= row; e--) {
            list[count] = p.at(j, e);
            list[count + 1] = block.length * rank;
            list[count + 2] = rap.at(p.column()[e]);
            count += 3;
        }
        products.add(timesP, p.value(), 1, p.stride(j), ra.value, rap.value, list, count);
    }

    private int[] placesFor(int blocks) {
        if (places.length < 3 * blocks) {
            places = new int[6 * blocks];
        }
        return places;
    }
}
