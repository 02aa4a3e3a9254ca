package dev.conjugo.internal.linear.direct.cholesky;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Random trees of wide supernodes, whose children first touch any of their columns, as they may after amalgamation. */
class TreeScheduleTest {
    private static final int SUPERNODES = 150;

    private static final List<Panels> TREES = IntStream.range(0, 40)
            .mapToObj(seed -> new Panels(randomTree(new SplittableRandom(seed)), 0))
            .toList();

    private static Supernodes randomTree(SplittableRandom random) {
        int[] firstColumn = new int[SUPERNODES + 1];
        Arrays.setAll(firstColumn, s -> s == 0 ? 0 : firstColumn[s - 1] + random.nextInt(1, 200));
        int[] parent = new int[SUPERNODES];
        int[][] rows = new int[SUPERNODES][];
        int root = SUPERNODES - 1;
        rows[root] = IntStream.range(firstColumn[root], firstColumn[root + 1]).toArray();
        for (int s = root - 1; s >= 0; s--) {
            int above = s + 1; // In a postorder, the parent is the next supernode or one of its ancestors.
            while (above != root && random.nextInt(5) < 3) {
                above = parent[above];
            }
            parent[s] = above;
            int skipped = random.nextInt(firstColumn[above + 1] - firstColumn[above]);
            rows[s] = IntStream.concat(
                            IntStream.range(firstColumn[s], firstColumn[s + 1]),
                            Arrays.stream(rows[above]).skip(skipped))
                    .toArray();
        }
        int[] firstRow = new int[SUPERNODES + 1];
        Arrays.setAll(firstRow, s -> s == 0 ? 0 : firstRow[s - 1] + rows[s - 1].length);
        return new Supernodes(
                IntStream.range(0, firstColumn[SUPERNODES]).toArray(),
                firstColumn,
                firstRow,
                Arrays.stream(rows).flatMapToInt(Arrays::stream).toArray());
    }

    @Test
    void everySubtreeIsARangeOfPanels() {
        for (Panels panels : TREES) {
            int[] lowest = IntStream.range(0, panels.count).toArray();
            int[] descendants = new int[panels.count];
            for (int p = 0; p < panels.count; p++) {
                int parent = panels.parent[p];
                if (parent >= 0) {
                    lowest[parent] = Math.min(lowest[parent], lowest[p]);
                    descendants[parent] += 1 + descendants[p];
                }
            }
            assertThat(IntStream.range(0, panels.count).filter(p -> descendants[p] != p - lowest[p]))
                    .isEmpty();
        }
    }

    @Test
    void aSubtreeNeedsNoOtherTaskAndTheTopNoLaterOne() {
        for (Panels panels : TREES) {
            assertThat(unready(panels, TreeSchedule.forFactor(panels))).isEmpty();
            assertThat(unready(panels, TreeSchedule.forSolves(panels))).isEmpty();
        }
    }

    /** Returns the panels that are in no task, or that take an update which may not be ready. */
    private static List<Integer> unready(Panels panels, TreeSchedule schedule) {
        int[] task = new int[panels.count];
        Arrays.fill(task, -1);
        for (int t = 0; t < schedule.subtreeCount(); t++) {
            Arrays.fill(task, schedule.subtrees()[2 * t], schedule.subtrees()[2 * t + 1], t);
        }
        for (int k = 0; k < schedule.top().length; k++) {
            task[schedule.top()[k]] = schedule.subtreeCount() + k;
        }
        List<Integer> unready = new ArrayList<>();
        for (int p = 0; p < panels.count; p++) {
            boolean ready = task[p] >= 0;
            for (int u = panels.firstUpdate[p]; u < panels.firstUpdate[p + 1]; u++) {
                int from = task[panels.source[u]];
                ready &= schedule.isTop()[p] ? from < task[p] : from == task[p];
            }
            if (!ready) {
                unready.add(p);
            }
        }
        return unready;
    }
}
