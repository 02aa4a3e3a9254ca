package dev.conjugo.internal.linear.direct.cholesky;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The elimination tree of the panels, cut into subtrees that a thread takes whole, and the top above them. For the numeric
 * work the cut depends on the matrix alone.
 *
 * @param subtrees pairs of the first panel of some whole subtrees and the end of them, the most work first
 * @param top the other panels, the lowest first, so that neighbours in the list seldom wait for each other
 * @param isTop whether each panel is one of those
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
record TreeSchedule(int[] subtrees, int[] top, boolean[] isTop) {
    /** A subtree has at most one part in this many of the work. More parts balance better, and leave a larger top. */
    private static final int PARTS = 128;

    /** The least work that is worth a task in a factorisation. */
    private static final double LEAST_FLOPS = 2e6;

    /** The like for a solve, in stored numbers. */
    private static final double LEAST_NUMBERS = 1 << 20;

    /** The like for listing rows. */
    private static final double LEAST_ROWS = 50_000;

    /** The subtrees for each thread that lists rows: enough to balance them. */
    private static final int PARTS_PER_WORKER = 4;

    /** What handling a stored number costs, in flops of a large product. */
    private static final double FLOPS_PER_NUMBER = 100;

    /** Returns the cut for the factorisation. */
    static TreeSchedule forFactor(Panels panels) {
        return of(panels.parent, p -> (double) panels.size(p) * (FLOPS_PER_NUMBER + panels.height[p]), LEAST_FLOPS);
    }

    /** Returns the cut for the triangular solves. A panel of the top costs them a barrier, so a small factor has fewer parts. */
    static TreeSchedule forSolves(Panels panels) {
        return of(panels.parent, panels::size, LEAST_NUMBERS);
    }

    /**
     * Returns the cut for listing the rows of supernodes, which stand in for the panels. One thread takes all of that top, so it is
     * kept small. The lists are the same under any cut, so this one may depend on the number of workers.
     */
    static TreeSchedule forRowLists(int[] parent, int[] firstRow, int workers) {
        double share = (double) firstRow[parent.length] / (PARTS_PER_WORKER * workers);
        return of(parent, s -> firstRow[s + 1] - firstRow[s], Math.max(LEAST_ROWS, share));
    }

    private static TreeSchedule of(int[] parents, IntToDoubleFunction cost, double least) {
        double[] below = new double[parents.length];
        int[] level = new int[parents.length];
        double total = 0;
        for (int p = 0; p < parents.length; p++) {
            double own = cost.applyAsDouble(p);
            total += own;
            below[p] += own;
            if (parents[p] >= 0) {
                below[parents[p]] += below[p];
            }
        }
        double most = Math.max(least, total / PARTS);
        boolean[] isTop = new boolean[parents.length];
        List<Integer> top = new ArrayList<>();
        List<Task> tasks = new ArrayList<>();
        int first = 0;
        double work = 0;
        for (int p = 0; p < parents.length; p++) {
            int parent = parents[p];
            isTop[p] = below[p] > most;
            if (isTop[p]) {
                top.add(p);
                first = p + 1;
                if (parent >= 0) {
                    level[parent] = Math.max(level[parent], level[p] + 1);
                }
            } else if (parent < 0 || below[parent] > most) {
                work += below[p];
                if (work > most / 2 || p + 1 == parents.length || below[p + 1] > most) {
                    tasks.add(new Task(first, p + 1, work));
                    first = p + 1;
                    work = 0;
                }
            }
        }
        tasks.sort(Comparator.comparingDouble(task -> -task.work()));
        top.sort(Comparator.comparingInt(p -> level[p]));
        return new TreeSchedule(
                tasks.stream()
                        .flatMapToInt(task -> IntStream.of(task.first(), task.end()))
                        .toArray(),
                top.stream().mapToInt(Integer::intValue).toArray(),
                isTop);
    }

    int subtreeCount() {
        return subtrees.length / 2;
    }

    private record Task(int first, int end, double work) {}
}
