package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over the rows of all ranks tells of a square matrix.
 *
 * @param absoluteNorm the 2-norm of |A| times a vector of ones
 */
public record RowSummary(
        long entries,
        int longestRow,
        double absoluteNorm,
        @Nullable IndefiniteDiagonal indefiniteDiagonal) {
    private static final int GRAIN = 8192;

    /** Makes the pass, and writes the diagonal on the way. Every rank calls it together. */
    static RowSummary of(Csr a, Placement placement, Unknowns unknowns, double[] diagonal) {
        VectorSpace space = unknowns.space();
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        int offset = placement.diagonalOffset();
        double[] sums = space.newVector();
        int[] longest = new int[Executor.chunks(a.rows(), GRAIN)];
        int[] indefinite = new int[longest.length];
        Arrays.fill(indefinite, -1);
        space.engine().executor().ranges(a.rows(), GRAIN, (from, to, worker) -> {
            int length = 0;
            for (int i = to - 1; i >= from; i--) {
                double sum = 0;
                for (int k = start[i]; k < start[i + 1]; k++) {
                    sum += Math.abs(value[k]);
                    if (column[k] == i + offset) {
                        diagonal[i] = value[k];
                    }
                }
                sums[i] = sum;
                length = Math.max(length, start[i + 1] - start[i]);
                if (diagonal[i] <= 0 && sum > 0) {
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
        Ranks ranks = space.ranks();
        double[] entries = {a.entries()};
        ranks.sum(entries, 1);
        return new RowSummary(
                (long) entries[0],
                (int) ranks.max(length),
                space.norm(sums),
                ranks.any(first >= 0) ? firstOverRanks(first, diagonal, placement, unknowns) : null);
    }

    /** Returns the first indefinite entry of any rank, given the row of this rank's first, or -1. */
    private static IndefiniteDiagonal firstOverRanks(
            int own, double[] diagonal, Placement placement, Unknowns unknowns) {
        Ranks ranks = unknowns.space().ranks();
        long ownRow = own < 0
                ? unknowns.count()
                : placement.firstRow() + unknowns.numbering().toCallers(own);
        long row = (long) -ranks.max((double) -ownRow);
        double value = ranks.max(row == ownRow ? diagonal[own] : Double.NEGATIVE_INFINITY);
        return new IndefiniteDiagonal(
                row, value, !ranks.any(Arrays.stream(diagonal).anyMatch(entry -> entry >= 0)));
    }
}
