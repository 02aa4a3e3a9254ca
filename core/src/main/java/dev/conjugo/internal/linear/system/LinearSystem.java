package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.layout.Sparsity;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A system as the solver and the preconditioners see it, whether stored, matrix-free or distributed. Whatever decides the
 * course of a solve is the same on every rank. What few solves need is worked out at the first request, which every rank
 * makes together.
 */
public final class LinearSystem {
    private final Unknowns unknowns;
    private final Operator operator;
    private final double @Nullable [] diagonal;
    private final @Nullable StoredRows stored;
    private final @Nullable Formulation formulation;
    private final @Nullable RowSummary givenSummary;
    private final boolean symmetric;
    private final double sign;
    private final NullSpace nullSpace;
    private @Nullable Equilibration equilibration;

    /** The sum of each stored row's magnitudes, until the equilibration has used them. */
    private double[] rowSizes = {};

    private @Nullable NullSpace floatingPieces;
    private @Nullable Boolean isGrid;

    /** Makes the system of which this rank holds some rows, with {@code product} on their own columns. */
    public LinearSystem(Unknowns unknowns, Formulation formulation, Operator operator, ParallelMatrix product) {
        this(
                unknowns,
                formulation,
                new Sparsity(
                        formulation.iterated().csr(), unknowns.space().engine().executor()),
                operator,
                product);
    }

    /** The same, with what is known already of the pattern that is iterated on. */
    LinearSystem(
            Unknowns unknowns, Formulation formulation, Sparsity sparsity, Operator operator, ParallelMatrix product) {
        VectorSpace space = unknowns.space();
        Rows rows = formulation.iterated();
        this.unknowns = unknowns;
        this.operator = operator;
        this.diagonal = space.newVector();
        this.rowSizes = space.newVector();
        this.stored = new StoredRows(rows, sparsity, product, RowSummary.of(sparsity, unknowns, diagonal, rowSizes));
        this.formulation = formulation;
        this.givenSummary = formulation.replacedRows() == null
                ? stored.summary()
                : RowSummary.of(
                        sparsity.reusedFor(formulation.given().csr()), unknowns, space.newVector(), space.newVector());
        this.symmetric = formulation.symmetric();
        this.sign = formulation.sign();
        this.nullSpace =
                unknowns.constantNullSpace() ? PiecewiseBasis.declaredConstants(rows, space) : unknowns.nullVectors();
    }

    /** Makes the system of an operator, which is the caller's times {@code sign}. */
    LinearSystem(Unknowns unknowns, Operator operator, double @Nullable [] diagonal, boolean symmetric, double sign) {
        this.unknowns = unknowns;
        this.operator = operator;
        this.diagonal = diagonal;
        this.stored = null;
        this.formulation = null;
        this.givenSummary = null;
        this.symmetric = symmetric;
        this.sign = sign;
        this.nullSpace = unknowns.constantNullSpace() ? NullSpace.constant(unknowns.space()) : unknowns.nullVectors();
    }

    /** Returns the system of a symmetric matrix that Conjugo itself made, and that one process holds whole. */
    public static LinearSystem whole(Unknowns unknowns, Csr a, ParallelMatrix product) {
        return new LinearSystem(unknowns, Formulation.ofSymmetric(new Rows(a, Placement.WHOLE)), product, product);
    }

    /**
     * Returns a system of other entries in one process, such as this rank's diagonal block. It takes its symmetry and its
     * products from this one.
     */
    public LinearSystem withEntries(Unknowns local, Csr own) {
        Rows rows = new Rows(own, Placement.WHOLE);
        return new LinearSystem(
                local, new Formulation(rows, rows, 1, null, symmetric, Symmetry.Agreement.NONE), product(), product());
    }

    public Unknowns unknowns() {
        return unknowns;
    }

    /** Returns the product with the whole matrix that is iterated on. */
    public Operator operator() {
        return operator;
    }

    /** Returns whether {@link #operator} has the caller's own entries, so that its product can give a verdict. */
    public boolean multipliesAsGiven() {
        return formulation == null
                || (formulation.replacedRows() == null
                        && (formulation.agreement().exact() || !product().isSymmetric()));
    }

    /** Returns this rank's entries, or null for a matrix-free operator. */
    public @Nullable StoredRows stored() {
        return stored;
    }

    /** Returns how the caller's stored matrix relates to this one, or null for a matrix-free operator. */
    public @Nullable Formulation formulation() {
        return formulation;
    }

    /** Returns the summary of the caller's own rows, which must be stored. */
    public RowSummary givenSummary() {
        return Objects.requireNonNull(givenSummary);
    }

    /** Returns whether the matrix is symmetric but for rounding. Of an operator, that may only be the caller's word. */
    public boolean isSymmetric() {
        return symmetric;
    }

    /** Returns −1 if this is the caller's system negated, so that b must be too, and otherwise 1. */
    public double sign() {
        return sign;
    }

    /** Returns the null space that the caller declared, which may be empty. */
    public NullSpace nullSpace() {
        return nullSpace;
    }

    /** Returns whether a null space was declared, or the rows alone prove that there is one. */
    public boolean isKnownSingular() {
        return !nullSpace.isEmpty() || (stored != null && stored.summary().showsSingularity());
    }

    /** Returns the constants on the unconnected pieces whose columns sum to zero. They are null vectors of Aᵀ. */
    public NullSpace floatingPieces() {
        if (floatingPieces == null) {
            boolean none = stored == null
                    || (symmetric
                            && stored.summary().floatingRows()
                                            + stored.summary().emptyRows()
                                    == 0);
            floatingPieces = stored == null || none
                    ? NullSpace.none(space())
                    : PiecewiseBasis.floating(
                            symmetric ? stored.rows() : stored.rows().transposed(executor()), space());
        }
        return floatingPieces;
    }

    /** Returns the units of the equations. For an operator without a full diagonal, the first call costs products. */
    public Equilibration equilibration() {
        if (equilibration == null) {
            equilibration = Equilibration.of(this, rowSizes);
            rowSizes = new double[0];
        }
        return equilibration;
    }

    public VectorSpace space() {
        return unknowns.space();
    }

    public Executor executor() {
        return space().engine().executor();
    }

    /** Puts the stored values in the layout, which was made for others on the same pattern. */
    public void refillLayout() {
        product().refill(csr().square(executor()));
    }

    public boolean isDistributed() {
        return !space().ranks().equals(Ranks.ALONE);
    }

    public boolean hasDiagonal() {
        return diagonal != null;
    }

    /** Returns this rank's part of the diagonal, which may hold zeros or negative numbers. It must be known. */
    public double[] diagonal() {
        return Objects.requireNonNull(diagonal);
    }

    /**
     * Returns the diagonal, which must be known. Where that of a stored matrix says nothing of an equation's units, as in
     * a constraint, the magnitude that it would have after elimination stands in.
     */
    public double[] pivotEstimates() {
        return stored == null || (symmetric && indefiniteDiagonal() == null)
                ? diagonal()
                : equilibration().magnitudes();
    }

    /** Returns this rank's rows, which must be stored. */
    public Csr csr() {
        return Objects.requireNonNull(stored).rows().csr();
    }

    /** Returns whether the stored entries of any rank lie along diagonals, as a grid's do. */
    public boolean isGrid() {
        if (isGrid == null) {
            isGrid = space().ranks().any(space().size() > 0 && sparsity().isGrid());
        }
        return isGrid;
    }

    /** Returns the pattern of this rank's rows, which must be stored. */
    public Sparsity sparsity() {
        return Objects.requireNonNull(stored).sparsity();
    }

    /** Returns the unknowns of a node, as declared or else as the pattern shows. The rows must be stored. */
    public int nodeSize() {
        return unknowns.blockSize() > 0 ? unknowns.blockSize() : sparsity().blockSize();
    }

    /** Returns the fast layout of this rank's rows, which must be stored. */
    public ParallelMatrix product() {
        return Objects.requireNonNull(stored).product();
    }

    /** Returns the stored entries over all ranks, or 0 for an operator. */
    public long entries() {
        return stored == null ? 0 : stored.summary().entries();
    }

    /** Returns a proof from the diagonal that the matrix is not positive definite, if there is one. */
    public @Nullable IndefiniteDiagonal indefiniteDiagonal() {
        return stored == null ? null : stored.summary().indefiniteDiagonal();
    }

    public String layout() {
        return stored == null
                ? "matrix-free"
                : product().layoutName() + (unknowns.numbering().isReordered() ? ", reordered" : "");
    }
}
