package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.BlockCsc;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.function.Supplier;

/**
 * The Galerkin product R A P with R = Pᵀ, for one P and any symmetric A of one pattern. If A has only the first rows of
 * such a matrix, the product has their terms of its upper triangle, mirrored. The products of all the rows then add up
 * to the whole.
 */
public final class Galerkin {
    /** Rows computed to foresee the size of the product. */
    private static final int SAMPLES = 31;

    /** The terms of R A in a chunk of rows. */
    private static final double CHUNK_TERMS = 100_000;

    public final BlockCsr p;

    /** P by columns, which are the rows of R. */
    public final BlockCsc byColumns;

    /** R's pattern, with its values in the order of {@link BlockCsc}. */
    final BlockCsr r;

    /** The last column in each row of a block P. It tells which columns of R A cannot reach the upper triangle. */
    final int[] lastColumn;

    /** The columns of each row of R A, once the row has been made. In blocks, only those that reach the upper triangle. */
    final int[][] raPattern;

    /** For each scalar row of R A, how many of its columns reach the upper triangle. They come first in its pattern. */
    final int[] useful;

    /** The columns of each block row of the upper triangle, once the row has been made. */
    final int[][] rapPattern;

    private final int bandwidth;
    private final Supplier<BlockProducts> products;

    /** Takes P, the block rows of A, its bandwidth in blocks, and what gives the kernel for each product. */
    public Galerkin(BlockCsr p, int rows, int bandwidth, Supplier<BlockProducts> products, Executor executor) {
        this.products = products;
        this.p = p;
        this.byColumns = Transpose.byColumns(p.firstRows(rows), executor);
        this.r = byColumns.transpose();
        this.bandwidth = bandwidth;
        this.raPattern = new int[r.rows()][];
        this.rapPattern = new int[p.isScalar() ? 0 : r.rows()][];
        this.useful = new int[p.isScalar() ? r.rows() : 0];
        this.lastColumn = new int[p.isScalar() ? 0 : p.rows()];
        for (int j = 0; j < lastColumn.length; j++) {
            lastColumn[j] = p.length(j) == 0 ? -1 : p.column()[p.start()[j + 1] - 1];
        }
    }

    /** Returns a column before which this row of R A has no entry. */
    int windowStart(int row) {
        return r.length(row) == 0 ? 0 : Math.max(0, r.column()[r.start()[row]] - bandwidth);
    }

    /** Returns a column from which this row of R A has no entry. */
    int windowEnd(int row) {
        return r.length(row) == 0 ? 0 : (int) Math.min(p.rows(), r.column()[r.start()[row + 1] - 1] + 1L + bandwidth);
    }

    /** Returns the first block of row j of P whose column is at least {@code row}. */
    int firstUpper(int j, int row) {
        return Csr.firstFrom(p.column(), p.start()[j], p.start()[j + 1], row);
    }

    /** Returns about how many entries the product will have. */
    public double expectedEntries(BlockCsr a) {
        int samples = Math.min(SAMPLES, Executor.chunks(r.rows(), SAMPLES));
        RowBuffer.RowWriter writer = writer(a);
        RowBuffer out = new RowBuffer(p.width() * p.width());
        double blocks = 0;
        for (int s = 0; s < samples; s++) {
            blocks += 2.0 * writer.write((int) ((2L * s + 1) * r.rows() / (2L * samples)), out) - 1;
        }
        return blocks / Math.max(1, samples) * r.rows() * p.width() * p.width();
    }

    /** Returns the product, symmetric to the last bit. */
    public BlockCsr product(BlockCsr a, Executor executor) {
        return product(a, () -> writer(a), executor);
    }

    /** Returns the product for new values of A, on the pattern of the product for earlier ones. In blocks, every product reuses the patterns. */
    public BlockCsr numericProduct(BlockCsr previous, BlockCsr a, Executor executor) {
        return p.isScalar() ? product(a, () -> new NumericGalerkin(this, a, previous), executor) : product(a, executor);
    }

    private BlockCsr product(BlockCsr a, Supplier<RowBuffer.RowWriter> newWriter, Executor executor) {
        double terms = (double) r.value().length * a.value().length / (a.height() * a.rows() + 1.0);
        int grain = (int) Math.max(1, Math.min(r.rows(), CHUNK_TERMS * r.rows() / (terms + 1)));
        BlockCsr upper = RowBuffer.collect(r.rows(), r.rows(), p.width(), p.width(), grain, executor, newWriter);
        return Transpose.mirrored(upper, executor);
    }

    /** Returns the diagonal of R diag(d) P. */
    public double[] diagonalProduct(double[] d, Executor executor) {
        double[] coarse = new double[r.height() * r.rows()];
        int modes = r.height();
        int size = r.width();
        int[] column = r.column();
        double[] value = r.value();
        executor.ranges(r.rows(), r.grain(), (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                for (int c = 0; c < modes; c++) {
                    double sum = 0;
                    for (int k = r.start()[i], end = r.start()[i + 1], at = modes * size * k + c; k < end; k++) {
                        for (int u = 0; u < size; u++, at += modes) {
                            sum += value[at] * value[at] * d[size * column[k] + u];
                        }
                    }
                    coarse[modes * i + c] = sum;
                }
            }
        });
        return coarse;
    }

    private RowBuffer.RowWriter writer(BlockCsr a) {
        return p.isScalar() ? new ScalarGalerkin(this, a) : new BlockGalerkin(this, a, products.get());
    }
}
