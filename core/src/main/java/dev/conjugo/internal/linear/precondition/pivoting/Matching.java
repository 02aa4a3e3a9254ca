package dev.conjugo.internal.linear.precondition.pivoting;

import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * The order of rows that maximises the product of the magnitudes on the diagonal (Duff and Koster, 2001): an assignment
 * problem with costs −log|aᵢⱼ|, solved by shortest augmenting paths.
 *
 * <p>With a slack, a matched entry may fall that far short of the best (Bertsekas's ε-complementary slackness). Near ties then
 * count as ties, and a search ends close to its root, where an exact one would sweep much of a mesh.
 */
public final class Matching {
    /** Passes over the entries that the searches may take in all. This keeps set-up linear; shifts or pivoting mend the rest. */
    private static final int PASSES = 100;

    /** What an edge adds to a path's rank besides the slack that it uses. More prefers short paths to tight ones. */
    private static final double STEP = 0x1p-10;

    private static final int NONE = -1;
    private static final double FAR = Double.POSITIVE_INFINITY;
    private static final double LOG_2 = StrictMath.log(2);

    private final int[] start;
    private final int[] column;
    private final double[] cost;
    private final double slack;

    /** The duals: cost − u[i] − v[j] is never negative, and is at most the slack on the matching. */
    private final double[] u;

    private final double[] v;
    private final int[] rowOf;
    private final int[] columnOf;
    private long budget;

    // The state of one search: each column's distance and the row that it was reached from, the columns reached,
    // and the nearest free column.
    private final double[] distance;
    private final int[] via;
    private final int[] reached;
    private final ColumnQueue queue;
    private int count;
    private int free;
    private double shortest;

    private Matching(Csr a, double slack, Executor executor) {
        this.slack = slack;
        int n = a.rows();
        this.start = a.start();
        this.column = a.column();
        this.cost = new double[a.entries()];
        this.u = new double[n];
        this.v = new double[n];
        this.rowOf = new int[n];
        this.columnOf = new int[n];
        this.distance = new double[n];
        this.queue = new ColumnQueue(distance);
        this.via = new int[n];
        this.reached = new int[n];
        this.budget = (long) PASSES * a.entries();
        Arrays.fill(rowOf, NONE);
        Arrays.fill(columnOf, NONE);
        Arrays.fill(distance, FAR);
        Arrays.fill(v, FAR);
        for (int i = 0; i < n; i++) {
            executor.checkpoint();
            double max = Norms.maxAbs(a.value(), start[i], start[i + 1]);
            for (int k = start[i]; k < start[i + 1]; k++) {
                cost[k] = a.value()[k] == 0 ? FAR : minusLog(Math.abs(a.value()[k]) / max);
                v[column[k]] = cost[k] < v[column[k]] ? cost[k] : v[column[k]];
            }
        }
        Arrays.setAll(v, j -> v[j] == FAR ? 0 : v[j]);
    }

    /** Where there is slack, a number's bits serve as its logarithm: they are right to within 0.06. */
    private double minusLog(double share) {
        return slack == 0
                ? -StrictMath.log(share)
                : (Double.doubleToLongBits(1) - Double.doubleToLongBits(share)) * (0x1p-52 * LOG_2);
    }

    /** Takes the slack as a natural logarithm, and 0 for the best order. */
    public static Matching of(Csr a, double slack, Executor executor) {
        Matching matching = new Matching(a, slack, executor);
        for (int i = 0; i < a.rows(); i++) {
            matching.takeCheapest(i);
        }
        for (int i = 0; i < a.rows() && matching.budget > 0; i++) {
            if (matching.columnOf[i] == NONE) {
                executor.checkpoint();
                matching.augment(i);
            }
        }
        for (int i = 0, j = 0; i < a.rows(); i++) {
            if (matching.columnOf[i] == NONE) {
                while (matching.rowOf[j] != NONE) {
                    j++;
                }
                matching.rowOf[j] = i;
            }
        }
        return matching;
    }

    /** Returns, for each column, the row to put there. Rows that cannot be matched fill the places left. */
    public int[] rowOrder() {
        return rowOf;
    }

    /** Returns log₂ of column j's weight. With these weights, each matched entry is its row's largest, but for the slack. */
    double columnExponent(int j) {
        return v[j] / LOG_2;
    }

    /** Returns the matrix whose row i is row {@code rows[i]} of {@code a}. */
    public static Csr reorder(Csr a, int[] rows) {
        int[] start = new int[rows.length + 1];
        int[] column = new int[a.entries()];
        double[] value = new double[a.entries()];
        for (int i = 0; i < rows.length; i++) {
            int source = a.start()[rows[i]];
            int length = a.start()[rows[i] + 1] - source;
            System.arraycopy(a.column(), source, column, start[i], length);
            System.arraycopy(a.value(), source, value, start[i], length);
            start[i + 1] = start[i] + length;
        }
        return new Csr(a.rows(), a.columns(), start, column, value);
    }

    /** Gives row i a free column among its cheapest, if there is one, and by choice its own. */
    private void takeCheapest(int i) {
        double least = FAR;
        for (int k = start[i]; k < start[i + 1]; k++) {
            double reduced = cost[k] - v[column[k]];
            least = reduced < least ? reduced : least;
        }
        if (least == FAR) {
            return;
        }
        u[i] = least;
        for (int k = start[i]; k < start[i + 1]; k++) {
            int j = column[k];
            if (rowOf[j] == NONE
                    && (j == i ? cost[k] - v[j] <= least + slack : cost[k] - v[j] == least && columnOf[i] == NONE)) {
                columnOf[i] = j;
            }
        }
        if (columnOf[i] != NONE) {
            rowOf[columnOf[i]] = i;
        }
    }

    /** Runs Dijkstra's search from an unmatched row to the nearest free column, and flips the path. */
    private void augment(int root) {
        count = 0;
        free = NONE;
        shortest = FAR;
        queue.clear();
        scan(root, 0, 0);
        while (!queue.isEmpty()) {
            int j = queue.poll();
            if (!(distance[j] < shortest)) {
                break;
            }
            scan(rowOf[j], distance[j], queue.rank(j));
        }
        for (int t = 0; t < count; t++) {
            int j = reached[t];
            if (free != NONE && distance[j] < shortest) {
                v[j] -= shortest - distance[j];
                u[rowOf[j]] += shortest - distance[j];
            }
            distance[j] = FAR;
        }
        u[root] += free == NONE ? 0 : shortest;
        for (int j = free; j != NONE; ) {
            int i = via[j];
            int left = columnOf[i];
            rowOf[j] = i;
            columnOf[i] = j;
            j = left;
        }
    }

    private void scan(int i, double base, double rank) {
        budget -= start[i + 1] - start[i];
        for (int k = start[i]; k < start[i + 1]; k++) {
            int j = column[k];
            double d = base + Math.max(0, cost[k] - v[j] - u[i] - slack);
            if (d < distance[j] && d < shortest) {
                if (distance[j] == FAR) {
                    reached[count++] = j;
                }
                distance[j] = d;
                via[j] = i;
                if (rowOf[j] == NONE) {
                    free = j;
                    shortest = d;
                } else {
                    // With slack many distances tie, and the rank puts the tightest and shortest paths first.
                    queue.offer(j, slack == 0 ? 0 : rank + Math.max(0, cost[k] - v[j] - u[i]) + STEP);
                }
            }
        }
    }
}
