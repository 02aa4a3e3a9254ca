package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * The strongly connected components of a matrix's graph (Tarjan, 1972). In their order the matrix is block lower triangular,
 * so only the blocks on its diagonal need factors. Stored zeros count as absent.
 */
final class BlockTriangularForm {
    static final int SEVERAL = -1;

    private static final int OPEN = -1;

    /** The block of each row and column. */
    private final int[] block;

    private int blocks;

    BlockTriangularForm(Csr a, Executor executor) {
        int n = a.rows();
        this.block = new int[n];
        Arrays.fill(block, OPEN);
        // Vertices that are visited and have no block yet wait on a stack. Each has its place there, counted from 1,
        // and the lowest place that it is known to reach.
        int[] waiting = new int[n];
        int[] place = new int[n];
        int[] low = new int[n];
        int[] path = new int[n];
        int[] next = Arrays.copyOf(a.start(), n);
        for (int root = 0, height = 0; root < n; root++) {
            path[0] = root;
            for (int depth = place[root] == 0 ? 0 : -1; depth >= 0; ) {
                int v = path[depth];
                if (place[v] == 0) {
                    executor.checkpoint();
                    waiting[height++] = v;
                    place[v] = height;
                    low[v] = height;
                }
                int k = next[v];
                for (; k < a.start()[v + 1] && (a.value()[k] == 0 || place[a.column()[k]] != 0); k++) {
                    if (a.value()[k] != 0 && block[a.column()[k]] == OPEN) {
                        low[v] = Math.min(low[v], low[a.column()[k]]);
                    }
                }
                next[v] = k;
                if (k < a.start()[v + 1]) {
                    path[++depth] = a.column()[k];
                    continue;
                }
                depth--;
                if (low[v] == place[v]) {
                    while (height >= place[v]) {
                        block[waiting[--height]] = blocks;
                    }
                    blocks++;
                }
            }
        }
    }

    /** Returns, for each block in order, its one row, or {@link #SEVERAL}. */
    int[] singletons() {
        int[] row = new int[blocks];
        Arrays.fill(row, Integer.MIN_VALUE);
        for (int i = 0; i < block.length; i++) {
            row[block[i]] = row[block[i]] == Integer.MIN_VALUE ? i : SEVERAL;
        }
        return row;
    }

    /** Returns the rows of the blocks that have several, ascending. */
    int[] nucleus(int[] singletons) {
        int[] rows = new int[block.length];
        int count = 0;
        for (int i = 0; i < block.length; i++) {
            rows[count] = i;
            count += singletons[block[i]] == SEVERAL ? 1 : 0;
        }
        return Arrays.copyOf(rows, count);
    }

    /** Returns the nonzero entries inside the diagonal blocks of the nucleus, numbered by their places in it. */
    Csr diagonalBlocks(Csr a, int[] nucleus) {
        int n = nucleus.length;
        int[] place = new int[a.rows()];
        int most = 0;
        for (int p = 0; p < n; p++) {
            place[nucleus[p]] = p;
            most += a.length(nucleus[p]);
        }
        int[] start = new int[n + 1];
        int[] column = new int[most];
        double[] value = new double[most];
        int count = 0;
        for (int p = 0; p < n; p++) {
            for (int i = nucleus[p], k = a.start()[i]; k < a.start()[i + 1]; k++) {
                if (a.value()[k] != 0 && block[a.column()[k]] == block[i]) {
                    column[count] = place[a.column()[k]];
                    value[count++] = a.value()[k];
                }
            }
            start[p + 1] = count;
        }
        return count == most
                ? new Csr(n, n, start, column, value)
                : new Csr(n, n, start, Arrays.copyOf(column, count), Arrays.copyOf(value, count));
    }

    /** Returns the new place of each entry of an order, once it is sorted by blocks and unchanged within each. */
    int[] byBlocks(int[] order) {
        int[] next = new int[blocks + 1];
        for (int v : order) {
            next[block[v] + 1]++;
        }
        Csr.accumulate(next);
        int[] place = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            place[k] = next[block[order[k]]]++;
        }
        return place;
    }
}
