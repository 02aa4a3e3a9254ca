package dev.conjugo.internal.multigrid;

import dev.conjugo.sparse.internal.Loop;
import java.util.function.Supplier;

/** The coarse matrix Pᵀ A P, for one P and any A of one pattern. */
final class Galerkin {
    /** Rows computed to foresee the size of the product. */
    private static final int SAMPLES = 31;

    final NodeMatrix p;
    final NodeMatrix r;

    /** Of each row of a P of blocks. It tells which columns of R A cannot reach the upper triangle. */
    final int[] lastColumn;

    /** The columns of each row of R A, from the start of its window, once a scalar product has been made. */
    final int[][] reach;

    /** How many of those, which come first, reach the upper triangle. */
    final int[] useful;

    private final int bandwidth;

    Galerkin(NodeMatrix p, int bandwidth, Loop loop) {
        this.p = p;
        this.r = Transposition.of(p, loop);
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
    double expectedEntries(NodeMatrix a) {
        int samples = Math.min(SAMPLES, Loop.chunks(r.rows(), SAMPLES));
        RowBuffer.Source source = source(a);
        RowBuffer out = new RowBuffer(p.width() * p.width());
        double blocks = 0;
        for (int s = 0; s < samples; s++) {
            blocks += 2.0 * source.write((int) ((2L * s + 1) * r.rows() / (2L * samples)), out) - 1;
        }
        return blocks / samples * r.rows() * p.width() * p.width();
    }

    /** Returns the product, symmetric to the last bit. */
    NodeMatrix product(NodeMatrix a, Loop loop) {
        return product(() -> source(a), loop);
    }

    /** Does the same for new values, given the product for the old ones. */
    NodeMatrix productLike(NodeMatrix previous, NodeMatrix a, Loop loop) {
        return p.isScalar() ? product(() -> new ScalarRefill(this, a, previous), loop) : product(a, loop);
    }

    private NodeMatrix product(Supplier<RowBuffer.Source> newSource, Loop loop) {
        int grain = Math.max(1, r.grain() / 2);
        NodeMatrix upper = RowBuffer.collect(r.rows(), r.rows(), p.width(), p.width(), grain, loop, newSource);
        return Transposition.mirrored(upper, loop);
    }

    /** Returns the diagonal of Pᵀ diag(d) P: the size of the terms that cancel in the product's diagonal. */
    double[] gross(double[] d, Loop loop) {
        double[] coarse = new double[r.height() * r.rows()];
        int width = r.width();
        int[] column = r.column();
        double[] value = r.value();
        loop.ranges(r.rows(), r.grain(), (from, to, worker) -> {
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

    private RowBuffer.Source source(NodeMatrix a) {
        return p.isScalar() ? new ScalarGalerkin(this, a) : new BlockGalerkin(this, a);
    }
}
