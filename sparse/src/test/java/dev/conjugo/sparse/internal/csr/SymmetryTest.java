package dev.conjugo.sparse.internal.csr;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.ordering.Permutation;
import dev.conjugo.sparse.internal.ordering.ReverseCuthillMcKee;
import dev.conjugo.sparse.problem.Problem;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SymmetryTest {
    private static final Executor THREADS = new Executor() {
        @Override
        public int workers() {
            return Integer.MAX_VALUE;
        }

        @Override
        public void run(int chunks, Chunk body) {
            IntStream.range(0, chunks).parallel().forEach(chunk -> body.run(chunks - 1 - chunk, chunk));
        }
    };

    @Property(seed = "13", tries = 1000)
    void findsThePairThatADenseSearchFinds(@ForAll @IntRange(min = 1, max = 25) int n, @ForAll long seed) {
        Random random = new Random(seed);
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int k = random.nextInt(n * n); k > 0; k--) {
            int i = random.nextInt(n);
            int j = random.nextInt(n);
            builder.add(i, j, k).add(j, i, k);
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            builder.add(random.nextInt(n), random.nextInt(n), random.nextInt(2));
        }
        CsrMatrix a = builder.build();
        int first = IntStream.range(0, n * n)
                .filter(p -> a.get(p / n, p % n) != a.get(p % n, p / n))
                .findFirst()
                .orElse(-1);
        Symmetry found = Symmetry.of(CsrBridge.arrays(a), 0, Executor.SERIAL);
        assertThat(found.exact()).isEqualTo(a.equals(a.transpose()));
        assertThat(found.agreement().interchangeable()).isEqualTo(first < 0);
        assertThat(found.row()).isEqualTo(first < 0 ? -1 : first / n);
        assertThat(found.column()).isEqualTo(first < 0 ? -1 : first % n);
    }

    @Property(seed = "14", tries = 2000)
    void blocksGiveTheFindingsOfTheirEntries(
            @ForAll @IntRange(min = 2, max = 3) int size,
            @ForAll @IntRange(min = 1, max = 6) int nodes,
            @ForAll long seed) {
        Random random = new Random(seed);
        int n = size * nodes;
        double[][] dense = new double[n][n];
        for (int i = 0; i < n; i++) {
            dense[i][i] = Math.scalb(1.0, random.nextInt(40) - 20);
            for (int j = 0; j < i; j++) {
                dense[i][j] = dense[j][i] = random.nextInt(3) * Math.min(dense[i][i], dense[j][j]);
            }
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            int i = random.nextInt(n);
            int j = random.nextInt(n);
            dense[i][j] = dense[i][j] == 0 && random.nextBoolean()
                    ? -0.0
                    : dense[i][j] + Math.scalb(dense[i][i], -random.nextInt(70));
        }
        TripletBuilder builder = new TripletBuilder(n, n);
        int absent = random.nextInt(3 * nodes * nodes);
        boolean mirrorAbsent = random.nextBoolean();
        for (int p = 0; p < n * n; p++) {
            int i = p / n / size;
            int j = p % n / size;
            if (nodes * i + j != absent && !(mirrorAbsent && nodes * j + i == absent)) {
                builder.add(p / n, p % n, dense[p / n][p % n]);
            }
        }
        Csr a = CsrBridge.arrays(builder.build());
        BlockCsr blocks = BlockCsr.of(a, size, Executor.SERIAL);
        assertThat(blocks.height()).isEqualTo(size);
        assertThat(blocks.value()).isSameAs(a.value());
        assertThat(Symmetry.of(blocks, 1e-6, Executor.SERIAL)).isEqualTo(Symmetry.of(a, 1e-6, Executor.SERIAL));
    }

    @Test
    void noiseAroundACancelledEntryPassesInAnyUnits() {
        for (double unit : new double[] {0x1p-600, 1, 0x1p600}) {
            CsrMatrix a =
                    Problem.TRIDIAGONAL.matrix(2).withValues(new double[] {unit, 1e-16 * unit, -1e-16 * unit, unit});
            assertThat(a.isSymmetric(1e-15)).isTrue();
            assertThat(a.isSymmetric(1e-16)).isFalse();
        }
    }

    @Test
    void onlyTheRoundingOfDoublesLetsOneTriangleStandForBoth() {
        for (double gap : new double[] {1e-15, 1e-10}) {
            Csr a = CsrBridge.arrays(Problem.TRIDIAGONAL.matrix(2).withValues(new double[] {2, -1, gap - 1, 2}));
            assertThat(Symmetry.of(a, 1e-6, Executor.SERIAL))
                    .isEqualTo(new Symmetry(new Symmetry.Agreement(true, false, gap < 1e-14), -1, -1));
        }
    }

    @Test
    void zerosOfOppositeSignAreEqualButNotExact() {
        Csr a = CsrBridge.arrays(Problem.TRIDIAGONAL.matrix(2).withValues(new double[] {1, 0.0, -0.0, 1}));
        assertThat(Symmetry.of(a, 0, Executor.SERIAL))
                .isEqualTo(new Symmetry(new Symmetry.Agreement(true, false, true), -1, -1));
    }

    @Test
    void threadsChangeNeitherTheFirstPairNorThePermutedMatrix() {
        CsrMatrix grid = Problem.POISSON2D.matrix(150);
        Csr a = CsrBridge.arrays(grid).withValues(grid.values());
        a.value()[a.find(20_000, 20_001)] = 7;
        a.value()[a.find(8300, 8150)] = 7;
        assertThat(Symmetry.of(a, 1e-12, THREADS))
                .isEqualTo(new Symmetry(new Symmetry.Agreement(true, false, false), 8150, 8300));
        int[] order = ReverseCuthillMcKee.order(a);
        assertThat(CsrBridge.adopt(Permutation.permute(a, order, THREADS)))
                .isEqualTo(CsrBridge.adopt(a).permute(order));
    }

    @Test
    void rectanglesAreNotSymmetricAndBadTolerancesAreRefused() {
        CsrMatrix a = new TripletBuilder(1, 2).build();
        assertThat(a.isSymmetric(1)).isFalse();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> a.isSymmetric(Double.NaN))
                .withMessageContaining("relativeTolerance");
    }
}
