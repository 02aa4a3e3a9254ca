package dev.conjugo.simd.internal.layout;

import static dev.conjugo.simd.internal.kernel.ProductKernels.RUN;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Groups of eight rows, stored as the pieces of diagonals that cross them: one index and one contiguous load of x for
 * eight entries. Groups whose runs would reach outside x, and the last rows of the matrix, are left to {@link SlicedEll}.
 */
final class RunTile {
    /** Slots allowed per entry: a run costs about as many instructions as two entries of a slice, but more bytes. */
    private static final double MAX_FILL = 1.3;

    private static final double MAX_FILL_IN_CACHE = 3.4;

    /** Runs allowed in one group, which bounds the time to find them. */
    private static final int MAX_RUNS = 512;

    private final int firstRow;
    private final int[] start;
    private final int[] column;
    private final double[] value;

    /** The rows that no run covers, ascending. */
    final int[] rest;

    private RunTile(int firstRow, int[] start, int[] column, int[] rest) {
        this.firstRow = firstRow;
        this.start = start;
        this.column = column;
        this.value = new double[RUN * column.length];
        this.rest = rest;
    }

    static @Nullable RunTile ifSuited(Csr a, int from, int to, boolean cached) {
        double maxFill = cached ? MAX_FILL_IN_CACHE : MAX_FILL;
        int groups = (to - from) / RUN;
        int[] start = new int[groups + 1];
        int[] column = new int[MAX_RUNS];
        int[] restRows = new int[to - from];
        int rest = 0;
        OffsetSet offsets = new OffsetSet(MAX_RUNS);
        for (int g = 0; g < groups; g++) {
            int row = from + RUN * g;
            offsets.clear();
            offsets.addRows(a, row, row + RUN);
            int runs = offsets.size();
            // Test the fill after each group, leniently at first, so that an unsuited tile is rejected early.
            double credit = 1 + 2.0 * (groups - 1 - g) / groups / (g + 1);
            if (offsets.overflowed()
                    || RUN * (start[g] + runs) > credit * maxFill * (a.start()[row + RUN] - a.start()[from])) {
                return null;
            }
            if (runs > 0 && (offsets.get(0) < -row || offsets.get(runs - 1) > a.columns() - row - RUN)) {
                runs = 0;
                for (int i = row; i < row + RUN; i++) {
                    restRows[rest++] = i;
                }
            }
            start[g + 1] = start[g] + runs;
            if (start[g + 1] > column.length) {
                column = Arrays.copyOf(column, 2 * start[g + 1]);
            }
            for (int k = 0; k < runs; k++) {
                column[start[g] + k] = row + offsets.get(k);
            }
        }
        for (int i = from + RUN * groups; i < to; i++) {
            restRows[rest++] = i;
        }
        if (2 * rest > to - from) {
            return null;
        }
        return new RunTile(from, start, Arrays.copyOf(column, start[groups]), Arrays.copyOf(restRows, rest));
    }

    long bytes() {
        return (long) Double.BYTES * value.length + (long) Integer.BYTES * (start.length + column.length);
    }

    void fill(Csr a) {
        for (int g = 0; g < start.length - 1; g++) {
            for (int lane = 0; lane < RUN && start[g] < start[g + 1]; lane++) {
                int row = firstRow + RUN * g + lane;
                int run = start[g];
                for (int k = a.start()[row]; k < a.start()[row + 1]; k++) {
                    while (column[run] + lane != a.column()[k]) {
                        run++;
                    }
                    value[RUN * run + lane] = a.value()[k];
                }
            }
        }
    }

    void multiply(ProductKernels kernels, double[] x, double[] y) {
        kernels.runs(start, column, value, x, y, firstRow, start.length - 1);
    }
}
