package dev.conjugo.cli.matrix;

import dev.conjugo.sparse.internal.csr.Csr;

/** Counts of diagonal signs, diagonal dominance and row lengths, from one pass over the rows. */
final class RowCensus {
    /** A diagonal within this relative distance of its row's off-diagonal sum is dominant, but not strictly. */
    private static final double SLACK = 0x1p-40;

    int positive;
    int negative;
    int zero;
    int dominant;
    int strictlyDominant;
    int emptyRows;
    int explicitZeros;
    int shortest;
    int longest;

    RowCensus(Csr a) {
        shortest = a.rows() == 0 ? 0 : Integer.MAX_VALUE;
        for (int i = 0; i < a.rows(); i++) {
            double diagonal = 0;
            double rest = 0;
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                double value = a.value()[k];
                explicitZeros += value == 0 ? 1 : 0;
                if (a.column()[k] == i) {
                    diagonal = value;
                } else {
                    rest += Math.abs(value);
                }
            }
            int length = a.start()[i + 1] - a.start()[i];
            shortest = Math.min(shortest, length);
            longest = Math.max(longest, length);
            emptyRows += diagonal == 0 && rest == 0 ? 1 : 0;
            if (i < a.columns()) {
                count(diagonal, rest);
            }
        }
    }

    private void count(double diagonal, double rest) {
        positive += diagonal > 0 ? 1 : 0;
        negative += diagonal < 0 ? 1 : 0;
        zero += diagonal == 0 ? 1 : 0;
        dominant += diagonal != 0 && Math.abs(diagonal) >= rest * (1 - SLACK) ? 1 : 0;
        strictlyDominant += Math.abs(diagonal) > rest * (1 + SLACK) ? 1 : 0;
    }
}
