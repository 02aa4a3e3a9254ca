package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.simd.internal.layout.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * The preconditioner that {@code AUTO} would move to from Jacobi, and what it is expected to cost, in Jacobi iterations.
 * The costs are constants, so that the choice never depends on timing or hardware.
 *
 * @param setUp the cost of setting it up
 * @param solve the cost of one solve with it
 * @param horizon how many times the iterations done so far a prediction is trusted to see ahead
 */
public record Upgrade(Preconditioning kind, String because, int setUp, int solve, int horizon) {
    /** From this many entries a Jacobi iteration runs from memory, and a set-up costs fewer of them. */
    private static final long LARGE_ENTRIES = 2_000_000;

    /** Up to this many rows a threshold factorisation is cheap, and close to exact. */
    private static final int FEW_ROWS = 5000;

    /** Rows no longer than this, on average, make little fill. */
    private static final int SHORT_ROW = 8;

    /** A row annihilates the constants if its sum is within this share of its diagonal entry. */
    private static final double ZERO_SUM = 0.05;

    /** A scalar row is a diffusion's if its positive couplings stay within this share of its diagonal entry. */
    private static final double POSITIVE_COUPLING = 0.25;

    /** The share of the sampled rows that must be so. */
    private static final double MOST_ROWS = 0.6;

    private static final int SAMPLES = 1009;

    /** Returns multigrid, for a matrix of this size. */
    public static Upgrade multigrid(long entries, String because) {
        boolean large = entries >= LARGE_ENTRIES;
        return new Upgrade(Preconditioning.AMG, because, large ? 130 : 330, 130, large ? 16 : 4);
    }

    /** Multigrid needs to know the modes of low energy. Where they are in doubt, a factorisation does better. */
    public static Upgrade of(Csr a, Settings settings) {
        boolean large = a.entries() >= LARGE_ENTRIES;
        if (a.rows() > FEW_ROWS) {
            if (!settings.nearNullSpace.isEmpty()) {
                return multigrid(a.entries(), "its modes of low energy were given");
            }
            boolean scalar = settings.blockSize <= 1 && BlockPattern.blockSize(a) == 1;
            if (annihilatesConstants(a, scalar && !large ? POSITIVE_COUPLING : Double.POSITIVE_INFINITY)) {
                return multigrid(a.entries(), "the rows sum to nearly zero, as in diffusion and elasticity");
            }
        }
        String because = a.rows() > FEW_ROWS ? "the rows do not look like a diffusion's" : "the matrix is small";
        int setUp = large ? 900 : a.entries() <= (long) SHORT_ROW * a.rows() ? 120 : 350;
        return new Upgrade(Preconditioning.ICT, because, setUp, large ? 300 : 100, 8);
    }

    private static boolean annihilatesConstants(Csr a, double positiveCoupling) {
        int passed = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            int i = (int) ((2L * sample + 1) * a.rows() / (2 * SAMPLES));
            double diagonal = a.get(i, i);
            double sum = 0;
            double positive = -diagonal;
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                sum += a.value()[k];
                positive += Math.max(0, a.value()[k]);
            }
            // A row with no couplings, as a Dirichlet condition leaves, troubles no preconditioner.
            boolean alone = sum == diagonal && positive == 0;
            passed +=
                    alone || (Math.abs(sum) <= ZERO_SUM * diagonal && positive <= positiveCoupling * diagonal) ? 1 : 0;
        }
        return passed >= MOST_ROWS * SAMPLES;
    }
}
