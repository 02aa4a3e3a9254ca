package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.system.GraphShape;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import org.jspecify.annotations.Nullable;

/**
 * What the structure of a positive definite system tells before any iteration.
 *
 * @param rows null for a matrix-free operator
 * @param nodeSize the unknowns of a node
 * @param depth about how many steps along the matrix's graph cross it
 * @param solves how many solves a set-up is expected to serve
 */
public record Outlook(MatrixClass type, @Nullable RowSample rows, int nodeSize, double depth, int solves) {
    private static final int FEW_ROWS = 5000;

    /** The depth of a large random graph. */
    private static final double LEAST_DEPTH = 10;

    /** The share of the sampled rows that must look elliptic. */
    private static final double MOST_ROWS = 0.6;

    // Jacobi's iterations to cut the residual by a factor of e are estimated in three ways: BY_DEPTH × depth,
    // BY_BOUNDARY / (mean row sum) and BY_SHIFT / √(median row sum). Each is low for any mesh, so that Jacobi is
    // passed over only where it is sure to lose.
    private static final double BY_DEPTH = 0.33;
    private static final double BY_BOUNDARY = 0.17;
    private static final double BY_SHIFT = 0.5;

    static Outlook of(LinearSystem system, int solves) {
        if (system.stored() == null) {
            return new Outlook(MatrixClass.GENERAL, null, 1, 0, solves);
        }
        if (system.isDistributed()) {
            return acrossRanks(system, solves);
        }
        Csr a = system.csr();
        if (a.rows() <= FEW_ROWS) {
            return new Outlook(MatrixClass.SMALL, null, 1, 0, solves);
        }
        RowSample rows = RowSample.of(a);
        int nodeSize = system.nodeSize();
        boolean anySigns = nodeSize > 1 || a.entries() >= Cost.LARGE_ENTRIES;
        MatrixClass type = !system.unknowns().nearNullSpace().isEmpty()
                ? MatrixClass.KNOWN_MODES
                : (anySigns ? rows.zeroSums() : rows.diffusive()) >= MOST_ROWS
                        ? MatrixClass.ELLIPTIC
                        : MatrixClass.GENERAL;
        GraphShape shape = system.unknowns().numbering().shape();
        double depth = shape != null
                ? (double) shape.depth()
                : a.rows() / (1.0 + system.sparsity().bandwidth(1));
        return new Outlook(type, rows, nodeSize, depth, solves);
    }

    /** Unless the whole graph has been searched, its deepest part stands for it. */
    private static Outlook acrossRanks(LinearSystem system, int solves) {
        Ranks ranks = system.space().ranks();
        Csr a = system.csr();
        GraphShape shape = system.unknowns().numbering().shape();
        double depth = shape != null
                ? (double) shape.depth()
                : ranks.max(a.rows() / (1.0 + BlockCsr.of(a).squareBandwidth(system.executor())));
        return new Outlook(
                MatrixClass.DISTRIBUTED, RowSample.of(a).averaged(a.rows(), ranks), system.nodeSize(), depth, solves);
    }

    /** Returns the depth, or for a graph that has no band to measure it by, a random graph's. */
    public double likelyDepth() {
        return Math.max(LEAST_DEPTH, depth);
    }

    /**
     * Returns a low estimate of the iterations in which CG under Jacobi cuts the residual by this factor. That goes as √κ.
     * Where rows sum to nearly zero, the least eigenvalue is set by the size of the graph, by how much of it is held fixed,
     * or by a shift such as a mass term, whichever is the largest.
     */
    double jacobiIterations(double reduction) {
        if (rows == null || !(reduction > 1)) {
            return 0;
        }
        // Bending, and the higher orders that positive couplings show, make the least eigenvalue smaller still.
        double stiffness = nodeSize > 1 ? nodeSize : 1 + 4 * rows.positive();
        double bySize = stiffness * Math.min(BY_DEPTH * likelyDepth(), BY_BOUNDARY / rows.meanSum());
        return StrictMath.log(reduction) * Math.min(bySize, BY_SHIFT / Math.sqrt(rows.medianSum()));
    }
}
