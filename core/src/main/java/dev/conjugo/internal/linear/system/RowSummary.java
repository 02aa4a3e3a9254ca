package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** What one pass over the rows of a square matrix tells. */
final class RowSummary {
    private static final int GRAIN = 8192;

    final double[] diagonal;
    final int longestRow;

    /** The 2-norm of |A| times a vector of ones. */
    final double absoluteNorm;

    /** The first row whose diagonal entry is negative, or zero beside entries that are not; or else -1. */
    final int firstIndefiniteRow;

    RowSummary(Csr a, VectorSpace space) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        double[] found = space.newVector();
        double[] sums = space.newVector();
        Executor executor = space.engine().executor();
        int[] longest = new int[Executor.chunks(a.rows(), GRAIN)];
        int[] indefinite = new int[longest.length];
        Arrays.fill(indefinite, -1);
        executor.ranges(a.rows(), GRAIN, (from, to, worker) -> {
            int length = 0;
            for (int i = to - 1; i >= from; i--) {
                double sum = 0;
                for (int k = start[i]; k < start[i + 1]; k++) {
                    sum += Math.abs(value[k]);
                    if (column[k] == i) {
                        found[i] = value[k];
                    }
                }
                sums[i] = sum;
                length = Math.max(length, start[i + 1] - start[i]);
                if (found[i] <= 0 && sum > 0) {
                    indefinite[from / GRAIN] = i;
                }
            }
            longest[from / GRAIN] = length;
        });
        int length = 0;
        int first = -1;
        for (int chunk = longest.length - 1; chunk >= 0; chunk--) {
            length = Math.max(length, longest[chunk]);
            first = indefinite[chunk] >= 0 ? indefinite[chunk] : first;
        }
        diagonal = found;
        longestRow = length;
        absoluteNorm = space.norm(sums);
        firstIndefiniteRow = first;
    }

    boolean isDiagonalNegative() {
        return Arrays.stream(diagonal).allMatch(entry -> entry < 0);
    }
}
