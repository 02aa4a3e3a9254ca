package dev.conjugo.internal.linear.precondition.support;

import dev.conjugo.internal.linear.precondition.Cost;
import dev.conjugo.internal.linear.precondition.MatrixClass;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.RowSample;
import dev.conjugo.internal.linear.system.LinearSystem;
import org.jspecify.annotations.Nullable;

/** What a support tree is expected to cost, in Jacobi iterations. */
final class SupportTreeCost {
    private static final int SET_UP = 30;

    /** The iterations for each square root of the graph's depth. Jacobi's grow with the depth itself. */
    private static final double BY_DEPTH = 14;

    /** Clusters of paired rows are better ones. A share p of those divides the iterations by about 1 + this times p. */
    private static final double PAIRED = 1.5;

    /** The passes over the tree take as long as this many more entries in each row would. */
    private static final double PASSES = 4;

    /** A grid is this many times as deep as its band shows, and its products are this many times as fast as a network's. */
    private static final double GRID = 2.5;

    /** The share of paired rows below which a grid is left to multigrid. */
    private static final double SMOOTH = 0.05;

    /** So cheap a set-up risks little on an early forecast. */
    private static final int HORIZON = 16;

    private SupportTreeCost() {}

    /**
     * Returns null unless the matrix is a network's: a positive coupling is no conductance, and the tree ignores it. There is
     * no bid either for the many solves of an eigenvalue search, whose iterations are dear and whose set-up hardly counts.
     */
    static @Nullable Cost of(LinearSystem system, Outlook outlook) {
        RowSample rows = outlook.rows();
        if (outlook.type() != MatrixClass.ELLIPTIC
                || outlook.solves() > 1
                || rows == null
                || rows.positive() > 0
                || (system.isGrid() && rows.paired() < SMOOTH)) {
            return null;
        }
        double grid = system.isGrid() ? GRID : 1;
        double iterations = BY_DEPTH * Math.sqrt(grid * outlook.likelyDepth()) / (1 + PAIRED * rows.paired());
        double iteration = 1 + grid * PASSES * system.space().size() / (double) system.entries();
        return new Cost(
                (long) (grid * SET_UP),
                (long) (iteration * iterations),
                (int) Math.round(iteration),
                HORIZON,
                "the matrix is that of a network");
    }
}
