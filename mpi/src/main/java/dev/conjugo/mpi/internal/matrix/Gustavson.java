package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** One worker's share of a sparse product, row by row with a dense accumulator (Gustavson, 1978). */
final class Gustavson {
    /** Rows in a chunk: enough to pay for handing it out, and few enough that a coarse level has several. */
    private static final int GRAIN = 512;

    private final Csr a;
    private final Csr b;
    private final double[] sum;

    /** For each column, 1 more than the last row that had it. */
    private final int[] seen;

    private int[] column = new int[GRAIN];
    private double[] value = new double[GRAIN];

    private Gustavson(Csr a, Csr b) {
        this.a = a;
        this.b = b;
        this.sum = new double[b.columns()];
        this.seen = new int[b.columns()];
    }

    /** Returns A B. Zeros stored in A bring no entries. */
    static Csr multiply(Csr a, Csr b, Executor executor) {
        int[] start = new int[a.rows() + 1];
        int[][] columns = new int[Executor.chunks(a.rows(), GRAIN)][];
        double[][] values = new double[columns.length][];
        Gustavson[] workers = new Gustavson[executor.workers()];
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> {
            if (workers[worker] == null) {
                workers[worker] = new Gustavson(a, b);
            }
            int used = 0;
            for (int i = from; i < to; i++) {
                start[i + 1] = workers[worker].row(i, used) - used;
                used += start[i + 1];
            }
            columns[from / GRAIN] = Arrays.copyOf(workers[worker].column, used);
            values[from / GRAIN] = Arrays.copyOf(workers[worker].value, used);
        });
        int[] column = new int[Csr.accumulate(start)];
        double[] value = new double[column.length];
        executor.run(columns.length, (chunk, worker) -> {
            System.arraycopy(columns[chunk], 0, column, start[chunk * GRAIN], columns[chunk].length);
            System.arraycopy(values[chunk], 0, value, start[chunk * GRAIN], values[chunk].length);
        });
        return new Csr(a.rows(), b.columns(), start, column, value);
    }

    /** Writes row i from position {@code at}, and returns where it ends. */
    private int row(int i, int at) {
        int[] bStart = b.start();
        int[] bColumn = b.column();
        double[] bValue = b.value();
        int end = at;
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            double factor = a.value()[k];
            int first = bStart[a.column()[k]];
            int last = factor == 0 ? first : bStart[a.column()[k] + 1];
            if (end + last - first > column.length) {
                column = Arrays.copyOf(column, 2 * (end + last - first));
                value = Arrays.copyOf(value, column.length);
            }
            for (int m = first; m < last; m++) {
                int j = bColumn[m];
                if (seen[j] != i + 1) {
                    seen[j] = i + 1;
                    column[end++] = j;
                }
                sum[j] += factor * bValue[m];
            }
        }
        Arrays.sort(column, at, end);
        for (int k = at; k < end; k++) {
            value[k] = sum[column[k]];
            sum[column[k]] = 0;
        }
        return end;
    }
}
