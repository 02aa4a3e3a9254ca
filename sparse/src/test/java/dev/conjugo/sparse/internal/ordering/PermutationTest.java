package dev.conjugo.sparse.internal.ordering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class PermutationTest {
    @Property(seed = "21", tries = 300)
    void ranksAreThoseOfASort(
            @ForAll long seed, @ForAll @IntRange(max = 200) int count, @ForAll @IntRange(min = 8, max = 31) int bits) {
        int[] keys = new SplittableRandom(seed)
                .ints(0, (int) ((1L << bits) - 1))
                .distinct()
                .limit(count)
                .toArray();
        int[] sorted = Arrays.stream(keys).sorted().toArray();
        int[] rank = new Ranking().of(keys, count);
        for (int k = 0; k < count; k++) {
            assertThat(sorted[rank[k]]).isEqualTo(keys[k]);
        }
    }

    @Property(seed = "22", tries = 100)
    void nodesMoveWholeAndTheirBlocksAreFilled(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 12) int nodes,
            @ForAll @IntRange(min = 2, max = 3) int size) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = size * nodes;
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int k = random.nextInt(2 * n * n); k > 0; k--) {
            builder.add(random.nextInt(n), random.nextInt(n), k);
        }
        Csr a = CsrBridge.arrays(builder.build());
        Csr graph = BlockPattern.nodeGraph(a, size, Executor.SERIAL);
        int[] order = ReverseCuthillMcKee.quickly(graph, nodes).order();
        Csr b = Permutation.permute(a, graph, size, order, Executor.SERIAL);
        assertThat(b.entries()).isEqualTo(size * size * graph.entries());
        Csr earlier = Permutation.permute(
                a.withValues(random.doubles(a.entries()).toArray()), graph, size, order, Executor.SERIAL);
        Csr again = Permutation.permuteValues(a, graph, size, order, earlier, Executor.SERIAL);
        assertThat(again.column()).isSameAs(earlier.column()).isEqualTo(b.column());
        assertThat(again.value()).isEqualTo(b.value());
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                assertThat(b.get(i, j))
                        .isEqualTo(a.get(size * order[i / size] + i % size, size * order[j / size] + j % size));
            }
        }
    }

    @Test
    void theQuickOrderGivesAShuffledGridABand() {
        Csr a = CsrBridge.arrays(Problem.SHUFFLED2D.matrix(60));
        ReverseCuthillMcKee.Levels levels = ReverseCuthillMcKee.quickly(a, 2 * 60);
        assertThat(ReverseCuthillMcKee.quickly(a, 30)).isNull();
        assertThat(levels.widest()).isLessThanOrEqualTo(2 * 60);
        assertThat(Permutation.permute(a, levels.order(), Executor.SERIAL).bandwidth())
                .isLessThan(2 * levels.widest());
    }
}
