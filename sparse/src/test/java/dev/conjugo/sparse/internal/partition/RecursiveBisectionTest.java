package dev.conjugo.sparse.internal.partition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.problem.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecursiveBisectionTest {
    /** Returns the share of the entries that lie between two parts, once the numbering has proved to be a permutation. */
    private static double cut(CsrMatrix matrix, int... first) {
        Csr a = CsrBridge.arrays(matrix);
        int[] number = RecursiveBisection.renumber(a, matrix.reverseCuthillMcKee(), first, Executor.SERIAL);
        assertThat(IntStream.of(number).sorted().toArray())
                .isEqualTo(IntStream.range(0, a.rows()).toArray());
        int[] part = IntStream.of(number)
                .map(i -> Csr.firstFrom(first, 0, first.length, i + 1))
                .toArray();
        long between = IntStream.range(0, a.rows())
                .mapToLong(i -> IntStream.range(a.start()[i], a.start()[i + 1])
                        .filter(k -> part[a.column()[k]] != part[i])
                        .count())
                .sum();
        return (double) between / Math.max(1, a.entries());
    }

    private static CsrMatrix shuffled(CsrMatrix a) {
        List<Integer> order =
                new ArrayList<>(IntStream.range(0, a.rows()).boxed().toList());
        Collections.shuffle(order, new Random(1));
        return a.permute(order.stream().mapToInt(Integer::intValue).toArray());
    }

    /** Three planes cut a cube into eight, and each parts side² pairs. */
    @Test
    void aCubeIsCutWithinTwiceAndAHalfOfThePlanes() {
        int side = 32;
        CsrMatrix a = shuffled(Problem.POISSON3D.matrix(side));
        int[] first = IntStream.rangeClosed(0, 8).map(p -> p * a.rows() / 8).toArray();
        assertThat(cut(a, first)).isLessThan(2.5 * 6 * side * side / a.nonzeros());
    }

    @Test
    void partsMayBeUnevenOrEmptyAndTheGraphInPieces() {
        CsrMatrix paths = shuffled(CsrMatrix.identity(30).kronecker(Problem.TRIDIAGONAL.matrix(100)));
        assertThat(cut(paths, 0, 0, 150, 150, 2000, 3000, 3000)).isLessThan(0.005);
        assertThat(cut(CsrMatrix.identity(500), 0, 1, 499, 500)).isZero();
        assertThat(cut(CsrMatrix.identity(0), 0, 0, 0)).isZero();
    }
}
