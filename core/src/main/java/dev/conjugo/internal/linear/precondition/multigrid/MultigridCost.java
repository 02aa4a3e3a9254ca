package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.Cost;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.RowSample;
import dev.conjugo.internal.linear.system.LinearSystem;

/** What multigrid is expected to cost, in Jacobi iterations. */
final class MultigridCost {
    /** The iterations on a diffusion with no positive couplings, and with the rigid-body modes. */
    private static final double DIFFUSION = 14;

    private static final double ELASTICITY = 32;

    /** How many times as many elasticity takes without its rotations. */
    private static final double WITHOUT_MODES = 3;

    /**
     * Positive couplings let smooth error vary along strong ones, which aggregates cannot follow. A share p of them is taken
     * to multiply the iterations by 1 + (p / this)², up to {@link #MOST}.
     */
    private static final double POSITIVE = 0.2;

    private static final double MOST = 4;

    /** Beyond this (λ + μ)/μ the iterations grow with its square root, as far as that of the second figure. */
    private static final double COMPRESSIBLE = 5;

    private static final double MOST_INCOMPRESSIBLE = 100;

    /** In a graph less deep than this, as one with hubs is, the coarse levels fill in and cost twice as much to make. */
    private static final double SHALLOW = 8;

    /** Paired rows make small aggregates and poor ones. A share p of them multiplies the cost by about 1 + this times p. */
    private static final double PAIRED = 3;

    private MultigridCost() {}

    static Cost of(LinearSystem system, Outlook outlook, String because) {
        boolean large = system.entries() >= Cost.LARGE_ENTRIES;
        int horizon = large ? 16 : 4; // A small system risks little by waiting for CG to speed up, as it often does.
        RowSample rows = outlook.rows();
        double roughness = rows == null ? 1 : 1 + PAIRED * rows.paired();
        if (rows == null || system.isGrid()) {
            return new Cost(large ? 130 : 330, (long) (130 * roughness), 5, horizon, because);
        }
        if (outlook.nodeSize() > 1) {
            double ratio = system.isDistributed() ? 0 : Incompressibility.of(system); // A ghost has no coordinates.
            double stiffening = Math.min(MOST_INCOMPRESSIBLE, Math.max(1, ratio / COMPRESSIBLE));
            double iterations =
                    ELASTICITY * (system.unknowns().nearNullSpace().isEmpty() ? WITHOUT_MODES : Math.sqrt(stiffening));
            return new Cost(120, (long) (7 * iterations), 7, 16, because);
        }
        double positive = rows.positive() / POSITIVE;
        double iterations = DIFFUSION * Math.min(MOST, 1 + positive * positive);
        int iteration = large ? 7 : 8; // In cache, Jacobi gains more than a cycle does.
        int setUp = large ? 80 : outlook.depth() < SHALLOW ? 330 : 160;
        return new Cost(
                (long) (roughness * setUp), (long) (roughness * iteration * iterations), iteration, horizon, because);
    }
}
