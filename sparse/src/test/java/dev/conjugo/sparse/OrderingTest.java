package dev.conjugo.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conjugo.sparse.internal.ordering.ReverseCuthillMcKee;
import dev.conjugo.sparse.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.la4j.Matrix;

class OrderingTest {
    @Property(seed = "12")
    void anyPatternIsPermutedEntryForEntry(@ForAll @IntRange(min = 1, max = 150) int n, @ForAll long seed) {
        Random random = new Random(seed);
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int k = random.nextInt(1 + n * (random.nextBoolean() ? 2 : 60)); k > 0; k--) {
            builder.add(random.nextInt(n), random.nextInt(n), random.nextDouble());
        }
        CsrMatrix a = builder.build();
        int[] order = a.reverseCuthillMcKee();
        assertThat(Dense.of(a.permute(order)))
                .isDeepEqualTo(Matrix.from2DArray(Dense.of(a))
                        .select(order, order)
                        .toDenseMatrix()
                        .toArray());
        assertThat(Arrays.stream(ReverseCuthillMcKee.order(a.arrays)).sorted().toArray())
                .isEqualTo(IntStream.range(0, n).toArray());
    }

    @Test
    void scatteredPathsBecomeTridiagonalEvenFromOneTriangle() {
        assertThat(reordered(paths(1000, 100).build()).bandwidth()).isEqualTo(1);
    }

    @Test
    void aDenseRowGoesLastAndDoesNotSpoilTheRest() {
        TripletBuilder builder = paths(1000, 1000);
        for (int i = 0; i < 1000; i++) {
            builder.add(1000, i, 1);
        }
        CsrMatrix b = reordered(builder.build());
        assertThat(b.rowPointers()[1000]).isEqualTo(999);
        for (int i = 0; i < 999; i++) {
            assertThat(b.get(i, i + 1) + b.get(i + 1, i)).isEqualTo(1);
        }
    }

    @Test
    void aShuffledMeshRegainsABandOfTheOrderOfItsSide() {
        CsrMatrix a = Problem.SHUFFLED2D.matrix(100);
        assertThat(a.bandwidth()).isGreaterThan(9000);
        assertThat(reordered(a).bandwidth()).isLessThan(250);
    }

    @Test
    void badOrdersAreRefused() {
        CsrMatrix a = Problem.TRIDIAGONAL.matrix(2);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> a.permute(new int[] {1, 1}))
                .withMessageContaining("order[0] and order[1]");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> a.permute(new int[] {0, 2}))
                .withMessageContaining("order[1] is 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> a.permute(new int[1]))
                .withMessageContaining("order must have 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new TripletBuilder(1, 2).build().reverseCuthillMcKee())
                .withMessageContaining("square");
    }

    private static CsrMatrix reordered(CsrMatrix a) {
        return a.permute(a.reverseCuthillMcKee());
    }

    /** Paths through the first n nodes at random, each edge stored once, and one more node. */
    private static TripletBuilder paths(int n, int length) {
        List<Integer> nodes = new ArrayList<>(IntStream.range(0, n).boxed().toList());
        Collections.shuffle(nodes, new Random(1));
        TripletBuilder builder = new TripletBuilder(n + 1, n + 1);
        for (int i = 1; i < n; i++) {
            if (i % length != 0) {
                builder.add(nodes.get(i - 1), nodes.get(i), 1);
            }
        }
        return builder;
    }
}
