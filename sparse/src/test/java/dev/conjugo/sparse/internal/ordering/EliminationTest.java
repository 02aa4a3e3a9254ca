package dev.conjugo.sparse.internal.ordering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.internal.graph.NodeGraph;
import dev.conjugo.sparse.internal.partition.VertexSeparator;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Graphs, separators, fill-reducing orders and column counts, against elimination on sets. */
class EliminationTest {
    private static Csr pattern(CsrMatrix a) {
        return CsrBridge.arrays(a);
    }

    private static Graph graph(CsrMatrix a) {
        return Graph.of(pattern(a), 1, false, Executor.SERIAL);
    }

    /** Entries without mirror images, hubs, twins and vertices with no neighbour. */
    private static CsrMatrix randomPattern(long seed, int most) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = random.nextInt(1, most);
        TripletBuilder builder = new TripletBuilder(n, n);
        boolean twins = random.nextBoolean();
        for (int k = random.nextInt(3 * n); k > 0; k--) {
            int i = random.nextInt(n);
            int j = random.nextInt(8) == 0 ? 0 : random.nextInt(n);
            builder.add(i, j, 1);
            if (twins) {
                builder.add(n - 1 - i, j, 1)
                        .add(i, n - 1 - j, 1)
                        .add(n - 1 - i, n - 1 - j, 1)
                        .add(i, n - 1 - i, 1)
                        .add(j, n - 1 - j, 1);
            }
        }
        return builder.build();
    }

    /** Eliminates the unknowns of A + Aᵀ in this order, and returns the entries of the factor. */
    private static long fill(CsrMatrix matrix, int[] order) {
        Csr a = pattern(matrix);
        int[] place = Permutation.inverse(order);
        BitSet[] columns = new BitSet[a.rows()];
        Arrays.setAll(columns, j -> new BitSet());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                columns[Math.min(place[i], place[a.column()[k]])].set(Math.max(place[i], place[a.column()[k]]));
            }
        }
        long entries = 0;
        for (int j = 0; j < columns.length; j++) {
            columns[j].clear(j);
            entries += 1 + columns[j].cardinality();
            if (!columns[j].isEmpty()) {
                columns[columns[j].nextSetBit(0)].or(columns[j]);
            }
        }
        return entries;
    }

    private static EliminationTree tree(Graph graph, int[] order) {
        return EliminationTree.of(graph.permuted(order, Executor.SERIAL));
    }

    @Test
    void theCountsAreExactUnderEveryOrder() {
        for (int seed = 0; seed < 150; seed++) {
            CsrMatrix a = randomPattern(seed, seed < 140 ? 60 : 900);
            NodeGraph nodes = NodeGraph.of(pattern(a), false, Executor.SERIAL);
            Graph graph = nodes.graph();
            for (int[] order : List.of(
                    FillReducingOrder.of(graph, Executor.SERIAL).order(),
                    IntStream.range(0, graph.size()).toArray(),
                    NestedDissection.order(graph, 4, Double.POSITIVE_INFINITY, Executor.SERIAL))) {
                EliminationTree tree = tree(graph, order);
                long expected = fill(
                        a,
                        nodes.expand(
                                Arrays.stream(tree.order()).map(k -> order[k]).toArray()));
                if (BlockPattern.blockSize(pattern(a)) == 1) {
                    assertThat(tree.nonzeros()).as("seed " + seed).isEqualTo(expected);
                } else {
                    assertThat(tree.nonzeros()).as("seed " + seed).isGreaterThanOrEqualTo(expected);
                }
            }
        }
    }

    @Test
    void stripsOrderedApartFillLittleMoreThanOneMinimumDegree() {
        Graph strip = graph(Problem.POISSON2D.matrix(200));
        long apart = tree(strip, OneWayDissection.order(strip, Executor.SERIAL)).nonzeros();
        long whole = tree(strip, MinimumDegree.order(strip, Executor.SERIAL)).nonzeros();
        assertThat(apart).isNotEqualTo(whole).isLessThan(whole * 5 / 4);
    }

    @Test
    void aSeparatorSeparates() {
        for (int seed = 0; seed < 40; seed++) {
            Graph graph = graph(randomPattern(seed, 2000));
            byte[] side = VertexSeparator.of(graph, Executor.SERIAL);
            int crossing = 0;
            for (int v = 0; v < graph.size(); v++) {
                for (int k = graph.start()[v]; k < graph.start()[v + 1]; k++) {
                    crossing += side[v] == 0 && side[graph.adjacent()[k]] == 1 ? 1 : 0;
                }
            }
            assertThat(crossing).isZero();
        }
    }

    @Test
    void aGridIsCutByAboutOneLine() {
        byte[] side = VertexSeparator.of(graph(Problem.POISSON2D.matrix(100)), Executor.SERIAL);
        int[] sizes = new int[3];
        for (byte s : side) {
            sizes[s]++;
        }
        assertThat(sizes[VertexSeparator.SEPARATOR]).isBetween(70, 115);
        assertThat(Math.min(sizes[0], sizes[1])).isGreaterThan(2400);
    }

    @Test
    void treesAndArrowsHaveNoFill() {
        int n = 50_000;
        SplittableRandom random = new SplittableRandom(1);
        TripletBuilder tree = new TripletBuilder(n, n);
        TripletBuilder arrow = new TripletBuilder(n, n);
        for (int i = 1; i < n; i++) {
            tree.add(i, random.nextInt(i), 1);
            arrow.add(i, 0, 1);
        }
        for (TripletBuilder builder : List.of(tree, arrow)) {
            assertThat(FillReducingOrder.of(graph(builder.build()), Executor.SERIAL)
                            .tree()
                            .nonzeros())
                    .isEqualTo(2L * n - 1);
        }
    }

    @Test
    void aDissectionIsBrokenOffOnlyAboveItsLimit() {
        Graph cube = graph(Problem.POISSON3D.matrix(26));
        int[] order = NestedDissection.order(cube, 200, Double.POSITIVE_INFINITY, Executor.SERIAL);
        double flops = tree(cube, order).flops();
        assertThat(NestedDissection.order(cube, 200, flops, Executor.SERIAL)).isEqualTo(order);
        assertThatThrownBy(() -> NestedDissection.order(cube, 200, flops / 8, Executor.SERIAL))
                .isInstanceOfSatisfying(
                        FlopLimitException.class, e -> assertThat(e.flops()).isBetween(flops / 8, flops));
    }

    /** George's dissection of a k × k grid has (31/4) k² log₂ k entries, and a band has k³. */
    @Test
    void gridsFillLessThanUnderGeorgesDissection() {
        Graph grid = graph(Problem.POISSON2D.matrix(128));
        for (int[] order : List.of(
                MinimumDegree.order(grid, Executor.SERIAL),
                NestedDissection.order(grid, 100, Double.POSITIVE_INFINITY, Executor.SERIAL))) {
            assertThat((double) tree(grid, order).nonzeros()).isLessThan(0.55 * 31 / 4 * 128 * 128 * 7);
        }
        Graph cube = graph(Problem.POISSON3D.matrix(32));
        assertThat(FillReducingOrder.of(cube, Executor.SERIAL).tree().flops())
                .isLessThan(0.7
                        * tree(cube, MinimumDegree.order(cube, Executor.SERIAL)).flops());
    }

    /** Moves of single vertices stall at over 4k⁶ flops. Flows reach the diagonal planes, which have a quarter fewer vertices. */
    @Test
    void flowsLightenTheSeparatorsOfACube() {
        assertThat(FillReducingOrder.of(graph(Problem.POISSON3D.matrix(32)), Executor.SERIAL)
                        .tree()
                        .flops())
                .isLessThan(3 * Math.pow(32, 6));
    }
}
