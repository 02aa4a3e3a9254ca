package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * An upper triangle of single entries. Those right of the diagonal lie in groups of four, each of which names its row. So a
 * product or a sweep is a flat loop over groups, with no end of a row to mispredict; only the few entries that cross a cut are
 * taken row by row. It is scalar on every CPU, because vector gathers are slower.
 *
 * <p>A row is padded with zeros in its last column, which is its own if it has no other.
 */
final class ScalarTriangle extends UpperTriangle {
    private static final int GROUP = 4;

    /** Rows in a chunk: enough to pay for handing it out. */
    private static final int GRAIN = 1024;

    private final int[] start;

    /** The row of each group. */
    private final int[] row;

    /** The number of zeros at the end of each row. */
    private final byte[] padding;

    private final int[] column;
    private final double[] value;
    private final double[] diagonal;

    ScalarTriangle(BlockCsr pattern, int bandwidth, Executor executor) {
        super(pattern, 1, bandwidth);
        Csr a = pattern.toCsr(executor);
        start = new int[a.rows() + 1];
        padding = new byte[a.rows()];
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                int end = a.start()[i + 1];
                int length = end - Csr.firstFrom(a.column(), a.start()[i], end, i + 1);
                start[i + 1] = GROUP * Math.max(1, Executor.chunks(length, GROUP));
                padding[i] = (byte) (start[i + 1] - length);
            }
        });
        column = new int[Csr.accumulate(start)];
        row = new int[column.length / GROUP];
        value = new double[column.length];
        diagonal = new double[a.rows()];
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                listColumns(a, i);
            }
        });
    }

    /** Returns the number of entries right of the diagonal in row i. */
    private int length(int i) {
        return start[i + 1] - start[i] - padding[i];
    }

    private void listColumns(Csr a, int i) {
        int length = length(i);
        int end = start[i + 1];
        int last = length == 0 ? i : a.column()[a.start()[i + 1] - 1];
        column[end - 4] = last;
        column[end - 3] = last;
        column[end - 2] = last;
        column[end - 1] = last;
        System.arraycopy(a.column(), a.start()[i + 1] - length, column, start[i], length);
        for (int k = start[i]; k != end; k += GROUP) {
            row[k / GROUP] = i;
        }
    }

    @Override
    public String name() {
        return "symmetric-rows";
    }

    @Override
    public long bytes() {
        return 12L * value.length + 4L * row.length + 12L * diagonal.length;
    }

    @Override
    public void fill(BlockCsr a, Executor executor) {
        executor.ranges(rows(), GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                fillRow(i, a.value(), a.offset(i + 1) - length(i), true);
            }
        });
    }

    @Override
    public void fill(Csr a, Executor executor) {
        executor.ranges(rows(), GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                int right = a.start()[i + 1] - length(i);
                fillRow(i, a.value(), right, right > a.start()[i] && a.column()[right - 1] == i);
            }
        });
    }

    /** Copies row i, whose entries right of the diagonal begin at {@code right}. */
    private void fillRow(int i, double[] source, int right, boolean hasDiagonal) {
        diagonal[i] = hasDiagonal ? source[right - 1] : 0;
        System.arraycopy(source, right, value, start[i], length(i));
    }

    @Override
    public int[] start() {
        return start;
    }

    @Override
    public int lastColumn(int i) {
        return column[start[i + 1] - 1];
    }

    @Override
    public void copyDiagonal(int from, int to, double[] target) {
        System.arraycopy(diagonal, from, target, from, to - from);
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int firstTile, int endTile) {
        int from = firstTile * TILE;
        int to = Math.min(rows(), endTile * TILE);
        for (int first = from; first < to; first += TILE) {
            multiplyDiagonal(first, Math.min(to, first + TILE), x, y);
        }
        scatterAcross(kernels, from, to, x, y);
        for (int first = from; first < to; first += TILE) {
            multiplyGroups(start[first] / GROUP, start[Math.min(to, first + TILE)] / GROUP, to, x, y);
        }
    }

    private void multiplyDiagonal(int from, int to, double[] x, double[] y) {
        for (int i = from; i < to; i++) {
            y[i] = diagonal[i] * x[i];
        }
    }

    /** Adds the product of some groups to y, and that of their transposes to the rows before {@code limit}. */
    private void multiplyGroups(int from, int to, int limit, double[] x, double[] y) {
        for (int group = from; group < to; group++) {
            int i = row[group];
            int k = GROUP * group;
            double own = x[i];
            double sum = dot(k, x);
            if (column[k + GROUP - 1] < limit) {
                spread(k, own, y);
            } else {
                for (; column[k] < limit; k++) {
                    y[column[k]] += value[k] * own;
                }
            }
            y[i] += sum;
        }
    }

    /** Only one of a row's two halves depends on the rows swept before it. The other is a pass of its own. */
    @Override
    public void sweep(ProductKernels kernels, double[] inverse, int first, int stop, int step, double[] x, double[] t) {
        int from = step > 0 ? first : stop + 1;
        int to = step > 0 ? stop : first + 1;
        if (step > 0) {
            gather(start[from] / GROUP, start[to] / GROUP, x, t);
            substituteForward(start[from] / GROUP, start[to] / GROUP, inverse, x, t);
            Arrays.fill(t, from, to, 0);
        } else {
            substituteBackward(start[from] / GROUP, start[to] / GROUP, inverse, x, t);
            Arrays.fill(t, from, to, 0);
            scatter(start[from] / GROUP, start[to] / GROUP, x, t);
        }
    }

    private void gather(int from, int to, double[] x, double[] t) {
        for (int group = from; group < to; group++) {
            t[row[group]] += dot(GROUP * group, x);
        }
    }

    private void substituteForward(int from, int to, double[] inverse, double[] x, double[] t) {
        for (int group = from; group < to; group++) {
            int i = row[group];
            x[i] = -inverse[i] * t[i];
            spread(GROUP * group, x[i], t);
        }
    }

    /** Each group of a row sets xᵢ, and the one that comes last sets it right. */
    private void substituteBackward(int from, int to, double[] inverse, double[] x, double[] t) {
        for (int group = to - 1; group >= from; group--) {
            int i = row[group];
            t[i] += dot(GROUP * group, x);
            x[i] = -inverse[i] * t[i];
        }
    }

    private void scatter(int from, int to, double[] x, double[] t) {
        for (int group = from; group < to; group++) {
            spread(GROUP * group, x[row[group]], t);
        }
    }

    /** Multiplies x by the group that starts at k. */
    private double dot(int k, double[] x) {
        return (value[k] * x[column[k]] + value[k + 1] * x[column[k + 1]])
                + (value[k + 2] * x[column[k + 2]] + value[k + 3] * x[column[k + 3]]);
    }

    /** Adds a multiple of the group that starts at k to y. The values are read before any store, which would make C2 read them again. */
    private void spread(int k, double factor, double[] y) {
        double t0 = value[k] * factor;
        double t1 = value[k + 1] * factor;
        double t2 = value[k + 2] * factor;
        double t3 = value[k + 3] * factor;
        y[column[k]] += t0;
        y[column[k + 1]] += t1;
        y[column[k + 2]] += t2;
        y[column[k + 3]] += t3;
    }

    @Override
    public void gatherAcross(ProductKernels kernels, int cut, double[] x, double[] y) {
        for (int i = firstReaching(cut); i < cut; i++) {
            if (lastColumn(i) >= cut) {
                double sum = 0;
                for (int k = start[i + 1] - 1; k >= start[i] && column[k] >= cut; k--) {
                    sum += value[k] * x[column[k]];
                }
                y[i] += sum;
            }
        }
    }

    @Override
    public void scatterAcross(ProductKernels kernels, int cut, int end, double[] x, double[] y) {
        for (int i = firstReaching(cut); i < cut; i++) {
            for (int k = start[i + 1] - 1; k >= start[i] && column[k] >= cut; k--) {
                if (column[k] < end) {
                    y[column[k]] += value[k] * x[i];
                }
            }
        }
    }
}
