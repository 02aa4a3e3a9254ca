package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;

/** The classes of positive definite matrix on which preconditioners cost differently, as a sample of the rows tells. */
public enum MatrixClass {
    /** The rows are distributed over ranks, and are not sampled. */
    DISTRIBUTED,
    /** Few enough rows that a threshold factorisation is cheap, and close to exact. */
    SMALL,
    /** The caller gave the modes of low energy. */
    KNOWN_MODES,
    /** The rows nearly annihilate the constants, as those of diffusion and elasticity do. */
    ELLIPTIC,
    /** The modes of low energy are in doubt. */
    GENERAL;

    private static final int FEW_ROWS = 5000;
    /** A row annihilates the constants if its sum is within this share of its diagonal entry. */
    private static final double ZERO_SUM = 0.05;
    /** A scalar row is a diffusion's if its positive couplings stay within this share of its diagonal entry. */
    private static final double POSITIVE_COUPLING = 0.25;
    /** The share of the sampled rows that must look elliptic. */
    private static final double MOST_ROWS = 0.6;

    private static final int SAMPLES = 1009;

    static MatrixClass of(LinearSystem system) {
        if (system.isDistributed()) {
            return DISTRIBUTED;
        }
        if (system.stored() == null) {
            return GENERAL;
        }
        Csr a = system.csr();
        if (a.rows() <= FEW_ROWS) {
            return SMALL;
        }
        if (!system.unknowns().nearNullSpace().isEmpty()) {
            return KNOWN_MODES;
        }
        boolean scalar = system.unknowns().blockSize() <= 1 && BlockPattern.blockSize(a) == 1;
        boolean large = a.entries() >= Cost.LARGE_ENTRIES;
        return annihilatesConstants(a, scalar && !large ? POSITIVE_COUPLING : Double.POSITIVE_INFINITY)
                ? ELLIPTIC
                : GENERAL;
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
