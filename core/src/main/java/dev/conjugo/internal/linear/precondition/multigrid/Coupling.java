package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.operator.OffDiagonalBlock;
import dev.conjugo.internal.parallel.Halo;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What ties one rank's rows of a level to other ranks. A smoother sees only Ã = A + N, which is the own columns with
 * some of the others' weight lumped on the diagonal. That keeps it convergent however the ranks cut the matrix (Baker,
 * Falgout, Kolev and Yang, 2011). The cycle makes up for N on the boundary rows, with one exchange each way. In one
 * process N is zero.
 */
final class Coupling {
    /** The share of a row's ℓ₁ weight in ghost columns that Gauss-Seidel needs lumped. Chebyshev needs all of it. */
    private static final double FOR_SWEEPS = 0.5;

    private static final double[] NO_BOUNDARY = {};

    private final @Nullable Halo halo;
    private final OffDiagonalBlock outer;
    private final int[] boundary;
    private final double[] lumped;

    /** For each right-hand side, on the boundary: N times the presmoothed iterate, and later the entries of b that are shifted. */
    private double[][] kept = {};

    Coupling(Level level) {
        BlockCsr a = level.blocks();
        this.halo = level.nodes().halo(a.height());
        this.outer = new OffDiagonalBlock(halo == null ? a.firstRows(0) : a, level.executor());
        this.boundary = outer.boundary;
        this.lumped = new double[boundary.length];
        double share = level.triangle() != null ? FOR_SWEEPS : 1;
        double[] factor = level.scaling().factor();
        Csr entries = outer.entries;
        for (int b = 0; b < boundary.length; b++) {
            double own = factor[boundary[b]];
            for (int k = entries.start()[b]; k < entries.start()[b + 1] && own > 0; k++) {
                lumped[b] += share * Math.abs(entries.value()[k]) * (factor[level.rows() + entries.column()[k]] / own);
            }
        }
    }

    boolean hasNeighbours() {
        return halo != null;
    }

    /** Returns what Ã adds to a diagonal entry. */
    double lumped(int row) {
        int b = Arrays.binarySearch(boundary, row);
        return b < 0 ? 0 : lumped[b];
    }

    /** Turns the product of the own columns with x into that of Ã, on the rows {@code from <= i < to}. */
    void addLumped(double[] x, double[] y, int from, int to) {
        for (int b = Csr.firstFrom(boundary, 0, boundary.length, from); b < boundary.length && boundary[b] < to; b++) {
            y[boundary[b]] += lumped[b] * x[boundary[b]];
        }
    }

    void reserve(int count) {
        if (kept.length < count) {
            kept = new double[count][boundary.length];
        }
    }

    /** Turns b − Ãx into b − Ax. */
    void completeResidual(int column, double[] x, double[] residual) {
        double[] outside = ghostProduct(x);
        for (int b = 0; b < boundary.length; b++) {
            kept[column][b] = lumped[b] * x[boundary[b]] - outside[b];
            residual[boundary[b]] += kept[column][b];
        }
    }

    /** Adds N(x + e) to the right-hand side, where x is as in {@link #completeResidual}, until {@link #restore}. */
    void shift(int column, double[] e, double[] rhs) {
        double[] outside = ghostProduct(e);
        for (int b = 0; b < boundary.length; b++) {
            double given = rhs[boundary[b]];
            rhs[boundary[b]] += kept[column][b] + (lumped[b] * e[boundary[b]] - outside[b]);
            kept[column][b] = given;
        }
    }

    void restore(int column, double[] rhs) {
        for (int b = 0; b < boundary.length; b++) {
            rhs[boundary[b]] = kept[column][b];
        }
    }

    /** Subtracts the ghost columns' part of A x. */
    void subtractGhosts(double[] x, double[] y) {
        double[] outside = ghostProduct(x);
        for (int b = 0; b < boundary.length; b++) {
            y[boundary[b]] -= outside[b];
        }
    }

    private double[] ghostProduct(double[] x) {
        if (halo == null) {
            return NO_BOUNDARY;
        }
        halo.start(x);
        return outer.multiply(halo.finish());
    }
}
