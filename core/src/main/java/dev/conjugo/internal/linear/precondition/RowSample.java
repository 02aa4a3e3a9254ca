package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * What evenly spread rows of a positive definite matrix tell of it. Shares are of a row's diagonal entry. A row with no
 * couplings, as a Dirichlet condition leaves, troubles no preconditioner and is left out.
 *
 * @param zeroSums the fraction of the rows that nearly annihilate the constants
 * @param diffusive the fraction that do so with small positive couplings, as a diffusion's rows do
 * @param medianSum the median share of the magnitude of a row's sum
 * @param meanSum the mean share, to which the rows along a fixed boundary add
 * @param positive the mean share of a row's positive couplings
 * @param paired the fraction of the rows whose strongest coupling is most of both its diagonal entries, as it is where
 *     conductances vary wildly from link to link
 */
public record RowSample(
        double zeroSums, double diffusive, double medianSum, double meanSum, double positive, double paired) {
    /** A row annihilates the constants if its sum is within this share. */
    private static final double ZERO_SUM = 0.05;

    /** A scalar row is a diffusion's if its positive couplings stay within this share. */
    private static final double POSITIVE_COUPLING = 0.25;

    /** Two rows are paired if their coupling is this share of their mean diagonal entry. On a chain it is a half. */
    private static final double PAIRED = 0.75;

    private static final int SAMPLES = 1009;

    static RowSample of(Csr a) {
        double[] sums = new double[SAMPLES];
        int count = 0;
        int zeroSums = 0;
        int diffusive = 0;
        int paired = 0;
        double total = 0;
        double positives = 0;
        for (int sample = 0; sample < SAMPLES && a.rows() > 0; sample++) {
            int i = Csr.sampledRow(sample, a.rows());
            double diagonal = a.get(i, i);
            double sum = 0;
            double positive = 0;
            int strongest = a.start()[i];
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                sum += a.value()[k];
                positive += a.value()[k] > 0 && a.column()[k] != i ? a.value()[k] : 0;
                strongest = a.value()[k] < a.value()[strongest] ? k : strongest;
            }
            if (diagonal > 0 && (sum != diagonal || positive != 0)) {
                double share = Math.abs(sum) / diagonal;
                sums[count++] = share;
                total += share;
                positives += positive / diagonal;
                zeroSums += share <= ZERO_SUM ? 1 : 0;
                diffusive += share <= ZERO_SUM && positive / diagonal <= POSITIVE_COUPLING ? 1 : 0;
                int j = a.column()[strongest];
                paired += j < a.rows() && -a.value()[strongest] > PAIRED * (diagonal + a.get(j, j)) / 2 ? 1 : 0;
            }
        }
        if (count == 0) {
            return new RowSample(1, 1, 1, 1, 0, 0);
        }
        Arrays.sort(sums, 0, count);
        return new RowSample(
                (double) zeroSums / count,
                (double) diffusive / count,
                sums[count / 2],
                total / count,
                positives / count,
                (double) paired / count);
    }

    /** Returns the mean of the ranks' samples, of which this one stands for so many rows. */
    RowSample averaged(int rows, Ranks ranks) {
        double[] sums = {
            rows * zeroSums, rows * diffusive, rows * medianSum, rows * meanSum, rows * positive, rows * paired, rows
        };
        ranks.sum(sums, sums.length);
        double all = Math.max(1, sums[6]);
        return new RowSample(sums[0] / all, sums[1] / all, sums[2] / all, sums[3] / all, sums[4] / all, sums[5] / all);
    }
}
