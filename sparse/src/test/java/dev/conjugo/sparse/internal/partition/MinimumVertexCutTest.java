package dev.conjugo.sparse.internal.partition;

import static dev.conjugo.sparse.internal.partition.VertexSeparator.SEPARATOR;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.graph.Graph;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MinimumVertexCutTest {
    private static final int SIZE = 13;

    /** Edges are short, so that paths to the sinks are long and must be rerouted. */
    private static Graph randomGraph(SplittableRandom random) {
        TripletBuilder edges = new TripletBuilder(SIZE, SIZE);
        for (int k = random.nextInt(15, 45); k > 0; k--) {
            int v = random.nextInt(SIZE - 1);
            edges.add(v, random.nextInt(v + 1, Math.min(SIZE, v + 6)), 1);
        }
        Graph graph = Graph.of(CsrBridge.arrays(edges.build()), 1, false, Executor.SERIAL);
        Arrays.setAll(graph.weight(), v -> random.nextInt(1, 8));
        return graph;
    }

    /** Returns the set that can be reached from the sources without entering the cut. Sets are bit masks. */
    private static int reachable(Graph graph, int sources, int cut) {
        int reached = sources & ~cut;
        for (int before = 0; before != reached; ) {
            before = reached;
            for (int v = 0; v < SIZE; v++) {
                for (int k = graph.start()[v]; k < graph.start()[v + 1] && (reached >> v & 1) != 0; k++) {
                    reached |= (1 << graph.adjacent()[k]) & ~cut;
                }
            }
        }
        return reached;
    }

    private static int weight(Graph graph, int set) {
        return IntStream.range(0, SIZE)
                .map(v -> (set >> v & 1) * graph.weight()[v])
                .sum();
    }

    private static boolean[] members(int set) {
        boolean[] members = new boolean[SIZE];
        for (int v = 0; v < SIZE; v++) {
            members[v] = (set >> v & 1) != 0;
        }
        return members;
    }

    private static int onSide(byte[] sides, int side) {
        return IntStream.range(0, SIZE).map(v -> sides[v] == side ? 1 << v : 0).sum();
    }

    @Test
    void noSubsetIsALighterCutOrAsLightAndNearerToTheSources() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 300; trial++) {
            Graph graph = randomGraph(random);
            int sources = 0b111;
            int sinks = 0b111 << (SIZE - 3) | (trial % 8 == 0 ? 1 << random.nextInt(SIZE) : 0);
            byte[] sides = MinimumVertexCut.of(graph, members(sources), members(sinks), Executor.SERIAL);
            int cut = onSide(sides, SEPARATOR);
            int near = onSide(sides, 0);
            assertThat(reachable(graph, sources, cut)).isEqualTo(near);
            assertThat(near & sinks).isZero();
            int least = weight(graph, cut);
            assertThat(IntStream.range(0, 1 << SIZE).filter(other -> {
                        int excess = weight(graph, other) - least;
                        int reached = excess > 0 ? sinks : reachable(graph, sources, other);
                        return (reached & sinks) == 0 && (excess < 0 || (near & ~reached) != 0);
                    }))
                    .as("trial " + trial)
                    .isEmpty();
        }
    }

    @Test
    void aBandFlattensABulgeInACubesSeparator() {
        int k = 24;
        Graph cube = Graph.of(CsrBridge.arrays(Problem.POISSON3D.matrix(k)), 1, true, Executor.SERIAL);
        byte[] bulging = new byte[cube.size()];
        for (int v = 0; v < cube.size(); v++) {
            boolean central = Math.abs(v % k - k / 2) < k / 4 && Math.abs(v / k % k - k / 2) < k / 4;
            bulging[v] = (byte) (v / (k * k) < k / 2 + (central ? 3 : 0) ? 0 : 1);
        }
        IntStream.range(0, cube.size()).filter(v -> crosses(cube, bulging, v)).forEach(v -> bulging[v] = SEPARATOR);
        assertThat(separatorSize(bulging)).isGreaterThan(k * k);

        byte[] flat = new SeparatorBand(cube, bulging).cut(Executor.SERIAL);
        assertThat(separatorSize(flat)).isEqualTo(k * k);
        assertThat(IntStream.range(0, cube.size()).filter(v -> crosses(cube, flat, v)))
                .isEmpty();
    }

    private static boolean crosses(Graph graph, byte[] sides, int v) {
        return sides[v] == 0
                && IntStream.range(graph.start()[v], graph.start()[v + 1])
                        .anyMatch(e -> sides[graph.adjacent()[e]] == 1);
    }

    private static int separatorSize(byte[] sides) {
        return (int) IntStream.range(0, sides.length)
                .filter(v -> sides[v] == SEPARATOR)
                .count();
    }
}
