package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.layout.Sparsity;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over the rows of all ranks tells of a square matrix. A row's size is the sum of its magnitudes.
 *
 * @param absoluteNorm the 2-norm of the rows' sizes
 * @param largestRow the largest size, which is ‖A‖∞
 * @param smallestRow the smallest size that is not 0, or infinity
 * @param emptyRows the rows that hold nothing but zeros
 * @param groundedRows the rows that do not sum to zero within rounding
 * @param floatingRows the rows that do, and are not empty
 */
public record RowSummary(
        long entries,
        int longestRow,
        double absoluteNorm,
        double largestRow,
        double smallestRow,
        long emptyRows,
        long groundedRows,
        long floatingRows,
        @Nullable IndefiniteDiagonal indefiniteDiagonal) {
    /** A sum within this share of its terms' magnitudes is the rounding error of their assembly. */
    public static final double ZERO_SUM = 0x1p-48;

    private static final int GRAIN = 8192;

    /** Makes the pass, and writes the diagonal and the rows' sizes to vectors of zeros on the way. Every rank calls it together. */
    static RowSummary of(Sparsity sparsity, Unknowns unknowns, double[] diagonal, double[] sizes) {
        VectorSpace space = unknowns.space();
        BlockCsr a = sparsity.fullBlocks();
        int grain = GRAIN / a.height();
        Tally[] tallies = new Tally[Executor.chunks(a.rows(), grain)];
        space.engine().executor().ranges(a.rows(), grain, (from, to, worker) -> {
            tallies[from / grain] = new Tally();
            tallies[from / grain].scan(a, from, to, diagonal, sizes);
        });
        Tally all = new Tally();
        for (Tally tally : tallies) {
            all.add(tally);
        }
        Ranks ranks = space.ranks();
        double[] counts = {sparsity.csr().entries(), all.empty, all.grounded, all.floating};
        ranks.sum(counts, counts.length);
        return new RowSummary(
                (long) counts[0],
                (int) ranks.max(all.longest),
                space.norm(sizes),
                ranks.max(all.largest),
                -ranks.max(-all.smallest),
                (long) counts[1],
                (long) counts[2],
                (long) counts[3],
                ranks.any(all.indefinite >= 0) ? firstOverRanks(all.indefinite, diagonal, unknowns) : null);
    }

    /** Returns whether the rows alone prove the matrix singular. */
    public boolean showsSingularity() {
        return emptyRows > 0 || (groundedRows == 0 && floatingRows > 0);
    }

    /** Returns the first indefinite entry of any rank, given the row of this rank's first, or -1. */
    private static IndefiniteDiagonal firstOverRanks(int own, double[] diagonal, Unknowns unknowns) {
        Ranks ranks = unknowns.space().ranks();
        long ownRow = own < 0 ? unknowns.count() : unknowns.numbering().toCallers(own);
        long row = (long) -ranks.max((double) -ownRow);
        double value = ranks.max(row == ownRow ? diagonal[own] : Double.NEGATIVE_INFINITY);
        int negative = 0;
        while (negative < diagonal.length && diagonal[negative] < 0) {
            negative++;
        }
        return new IndefiniteDiagonal(row, value, !ranks.any(negative < diagonal.length));
    }

    /** The findings in some consecutive rows. */
    private static final class Tally {
        int longest;
        int indefinite = -1;
        int empty;
        int grounded;
        int floating;
        double largest;
        double smallest = Double.POSITIVE_INFINITY;

        void scan(BlockCsr a, int from, int to, double[] diagonal, double[] sizes) {
            for (int i = from; i < to; i++) {
                a.copyDiagonal(i, diagonal);
                int length = a.stride(i);
                for (int r = 0, row = a.height() * i, first = a.at(i, a.start()[i]);
                        r != a.height();
                        r++, row++, first += length) {

                    sizes[row] = scanRow(row, a.value(), first, length, diagonal[row]);
                }
            }
        }

        /** Takes in one scalar row, and returns its size. */
        private double scanRow(int row, double[] value, int first, int length, double diagonal) {
            double size = 0;
            double sum = 0;
            for (int k = first; k < first + length; k++) {
                size += Math.abs(value[k]);
                sum += value[k];
            }
            count(row, length, size, sum, diagonal);
            return size;
        }

        private void count(int row, int length, double size, double sum, double diagonal) {
            longest = Math.max(longest, length);
            if (size == 0) {
                empty++;
                return;
            }
            largest = size > largest ? size : largest;
            smallest = size < smallest ? size : smallest;
            indefinite = indefinite < 0 && diagonal <= 0 ? row : indefinite;
            if (Math.abs(sum) / size <= ZERO_SUM) {
                floating++;
            } else {
                grounded++;
            }
        }

        /** Takes in the findings of the rows that follow. */
        void add(Tally next) {
            longest = Math.max(longest, next.longest);
            indefinite = indefinite < 0 ? next.indefinite : indefinite;
            empty += next.empty;
            grounded += next.grounded;
            floating += next.floating;
            largest = Math.max(largest, next.largest);
            smallest = Math.min(smallest, next.smallest);
        }
    }
}
