package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.executor.Executor;
import java.util.function.Supplier;

/** The coarse matrix Pᵀ A P, for one P and any A of one pattern. */
final class Galerkin {
    /** Rows computed to foresee the size of the product. */
    private static final int SAMPLES = 31;

    final BlockCsr p;
    final BlockCsr r;

    /** Of each row of a P of blocks. It tells which columns of R A cannot reach the upper triangle. */
    final int[] lastColumn;

    /** The columns of each row of R A, from the start of its window, once a scalar product has been made. */
    final int[][] reach;

    /** How many of those, which come first, reach the upper triangle. */
    final int[] useful;

    private final int bandwidth;

    Galerkin(BlockCsr p, int bandwidth, Executor executor) {
        this.p = p;
        this.r = Transpose.of(p, executor);
        this.bandwidth = bandwidth;
        this.reach = new int[p.isScalar() ? r.rows() : 0][];
        this.useful = new int[reach.length];
        this.lastColumn = new int[p.isScalar() ? 0 : p.rows()];
        for (int j = 0; j < lastColumn.length; j++) {
            lastColumn[j] = p.length(j) == 0 ? -1 : p.column()[p.start()[j + 1] - 1];
        }
    }

    /** Returns a bound on the columns of this row of R A from below. */
    int windowStart(int row) {
        return r.length(row) == 0 ? 0 : Math.max(0, r.column()[r.start()[row]] - bandwidth);
    }

    /** Returns one from above. */
    int windowEnd(int row) {
        return r.length(row) == 0 ? 0 : (int) Math.min(p.rows(), r.column()[r.start()[row + 1] - 1] + 1L + bandwidth);
    }

    /** Returns about how many entries the product will have. */
    double expectedEntries(BlockCsr a) {
        int samples = Math.min(SAMPLES, Executor.chunks(r.rows(), SAMPLES));
        RowBuffer.Source source = source(a);
        RowBuffer out = new RowBuffer(p.width() * p.width());
        double blocks = 0;
        for (int s = 0; s < samples; s++) {
            blocks += 2.0 * source.write((int) ((2L * s + 1) * r.rows() / (2L * samples)), out) - 1;
        }
        return blocks / samples * r.rows() * p.width() * p.width();
    }

    /** Returns the product, symmetric to the last bit. */
    BlockCsr product(BlockCsr a, Executor executor) {
        return product(() -> source(a), executor);
    }

    /** Does the same for new values, given the product for the old ones. */
    BlockCsr productLike(BlockCsr previous, BlockCsr a, Executor executor) {
        return p.isScalar() ? product(() -> new ScalarRefill(this, a, previous), executor) : product(a, executor);
    }

    private BlockCsr product(Supplier<RowBuffer.Source> newSource, Executor executor) {
        int grain = Math.max(1, r.grain() / 2);
        BlockCsr upper = RowBuffer.collect(r.rows(), r.rows(), p.width(), p.width(), grain, executor, newSource);
        return Transpose.mirrored(upper, executor);
    }

    /** Returns the diagonal of Pᵀ diag(d) P: the size of the terms that cancel in the product's diagonal. */
    double[] gross(double[] d, Executor executor) {
        double[] coarse = new double[r.height() * r.rows()];
        int width = r.width();
        int[] column = r.column();
        double[] value = r.value();
        executor.ranges(r.rows(), r.grain(), (from, to, worker) -> {
            for (int i = from, at = r.at(from, r.start()[from]); i < to; i++) {
                for (int u = 0; u < r.height(); u++) {
                    double sum = 0;
                    for (int k = r.start()[i], end = r.start()[i + 1]; k < end; k++) {
                        for (int c = 0; c < width; c++, at++) {
                            sum += value[at] * value[at] * d[width * column[k] + c];
                        }
                    }
                    coarse[r.height() * i + u] = sum;
                }
            }
        });
        return coarse;
    }

    private RowBuffer.Source source(BlockCsr a) {
        return p.isScalar() ? new ScalarGalerkin(this, a) : new BlockGalerkin(this, a);
    }
}
