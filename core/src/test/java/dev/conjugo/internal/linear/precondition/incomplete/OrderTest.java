package dev.conjugo.internal.linear.precondition.incomplete;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.internal.linear.precondition.pivoting.Matching;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The order in which sweeps take the rows, and the order that fills the diagonal. */
class OrderTest {
    /** Runs each level from its last block to its first, which brings out any dependence within a level. */
    private static final class Reversed implements Executor {
        /** The most chunks that were offered to run at once. */
        int widest;

        @Override
        public int workers() {
            return 4;
        }

        @Override
        public void run(int chunks, Chunk body) {
            widest = Math.max(widest, chunks);
            for (int chunk = chunks - 1; chunk >= 0; chunk--) {
                body.run(chunk, chunk % 4);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"DIFFUSION3D, 50", "STENCIL27, 40", "ELASTICITY3D, 20"})
    void aGridIsSweptInWideLevels(Problem problem, int size) {
        Csr a = CsrBridge.arrays(problem.matrix(size));
        assertRespectsDependences(Triangles.lower(a, Executor.SERIAL), Triangles.upper(a, Executor.SERIAL));
    }

    @Test
    void eachTriangleOfAnUnsymmetricPatternHasItsSay() {
        int n = 200_000;
        SplittableRandom random = new SplittableRandom(1);
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int k = 0; k < 40; k++) {
            builder.add(random.nextInt(n), random.nextInt(n), 1);
        }
        Csr a = CsrBridge.arrays(builder.build());
        assertRespectsDependences(Triangles.lower(a, Executor.SERIAL), Triangles.upper(a, Executor.SERIAL));
    }

    private static void assertRespectsDependences(Csr lower, Csr upper) {
        Reversed executor = new Reversed();
        LevelSchedule schedule = LevelSchedule.of(lower, upper, executor);
        int[] visits = new int[lower.rows()];
        schedule.forward((from, to, worker) -> IntStream.range(from, to).forEach(i -> visit(lower, i, visits, 1)));
        schedule.backward((from, to, worker) ->
                IntStream.range(from, to).forEach(i -> visit(upper, from + to - 1 - i, visits, 2)));
        assertThat(Arrays.stream(visits).allMatch(count -> count == 2)).isTrue();
        assertThat(executor.widest).isGreaterThanOrEqualTo(2);
    }

    private static void visit(Csr triangle, int i, int[] visits, int sweep) {
        for (int k = triangle.start()[i]; k < triangle.start()[i + 1]; k++) {
            if (visits[triangle.column()[k]] != sweep) {
                throw new AssertionError("row " + i + " ran before row " + triangle.column()[k]);
            }
        }
        visits[i]++;
    }

    @Test
    void aChainStaysOnOneThread() {
        Csr a = CsrBridge.arrays(Problem.TRIDIAGONAL.matrix(100_000));
        Reversed executor = new Reversed();
        LevelSchedule.of(Triangles.lower(a, executor), Triangles.upper(a, executor), executor)
                .forward((from, to, worker) -> assertThat(to - from).isEqualTo(a.rows()));
    }

    @Property(seed = "43", tries = 300)
    void theMatchingHasTheLargestProductOfAllPermutations(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int n) {
        SplittableRandom random = new SplittableRandom(seed);
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int k = 0; k < 4 * n; k++) {
            builder.add(random.nextInt(n), random.nextInt(n), random.nextInt(-9, 10));
        }
        CsrMatrix a = builder.build();
        int[] order = Matching.of(CsrBridge.arrays(a), 0, Executor.SERIAL).rowOrder();

        assertThat(order).containsExactlyInAnyOrder(IntStream.range(0, n).toArray());
        double product = IntStream.range(0, n)
                .mapToDouble(j -> Math.abs(a.get(order[j], j)))
                .reduce(1, (p, q) -> p * q);
        assertThat(product).isCloseTo(largestProduct(a, 0, 0), within(0.5));
    }

    private static double largestProduct(CsrMatrix a, int column, int usedRows) {
        double largest = column == a.rows() ? 1 : 0;
        for (int i = 0; i < a.rows(); i++) {
            if ((usedRows >> i & 1) == 0) {
                largest = Math.max(
                        largest, Math.abs(a.get(i, column)) * largestProduct(a, column + 1, usedRows | 1 << i));
            }
        }
        return largest;
    }
}
