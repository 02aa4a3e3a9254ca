package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.internal.linear.precondition.Upgrade;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.TrueResidual;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.ordering.Permutation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A system with a stored matrix: checked, reordered if that pays, and laid out. */
public final class MatrixSystem implements LinearSystem {
    /** The relative difference between mirrored entries that still counts as rounding in assembly or in a file. */
    public static final double SYMMETRY_TOLERANCE = 1e-10;

    private final Settings settings;
    private final VectorSpace space;
    private final int @Nullable [] order;
    private final Numbering numbering;
    private final NullSpace nullSpace;
    private final List<double[]> nearNullSpace = new ArrayList<>();

    /** The caller's matrix, for its pattern. */
    private Csr callers;

    private Csr csr;
    private boolean symmetric;
    private RowSummary facts;
    private ParallelMatrix product;

    public MatrixSystem(Settings settings, Engine engine, Csr a) {
        requireShape(settings, a);
        this.settings = settings;
        this.space = new VectorSpace(a.rows(), engine.sizedFor(ParallelMatrix.work(a)));
        int[] proposed = Reordering.propose(a, settings.blockSize, executor());
        Csr reordered = proposed == null ? a : Permutation.permute(a, proposed, executor());
        this.order = proposed != null && Reordering.pays(a, reordered) ? proposed : null;
        this.numbering = new Numbering(space, order);
        this.nullSpace = new NullSpace(settings, space, numbering);
        for (double[] mode : settings.nearNullSpace) {
            nearNullSpace.add(order == null ? mode : numbering.toInternal(mode));
        }
        this.callers = a;
        this.csr = order == null ? a : reordered;
        Symmetry symmetry = checkSymmetry(csr);
        this.symmetric = symmetry.withinTolerance();
        this.facts = new RowSummary(csr, space);
        this.product = new ParallelMatrix(csr, symmetry.exact(), space.engine());
    }

    private static void requireShape(Settings settings, Csr a) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException(
                    "the matrix must be square, but has " + a.rows() + " rows and " + a.columns() + " columns");
        }
        if (settings.blockSize > 0 && a.rows() % settings.blockSize != 0) {
            throw new IllegalArgumentException(
                    "blockSize " + settings.blockSize + " does not divide the " + a.rows() + " rows");
        }
        for (double[] mode : settings.nearNullSpace) {
            Arguments.requireLength(mode, a.rows(), "nodeCoordinates, or each vector of nearNullSpace,");
        }
    }

    private Symmetry checkSymmetry(Csr a) {
        Symmetry symmetry = Symmetry.of(a, SYMMETRY_TOLERANCE, executor());
        if (!symmetry.withinTolerance() && settings.needsSymmetry()) {
            throw new UnsymmetricMatrixException(
                    numbering.toCallers(symmetry.row()),
                    numbering.toCallers(symmetry.column()),
                    a.get(symmetry.row(), symmetry.column()),
                    a.get(symmetry.column(), symmetry.row()));
        }
        return symmetry;
    }

    /**
     * Takes new values on the same pattern, or refuses them with nothing changed.
     *
     * @param spareProduct whether a preconditioner that is being kept still needs the old values in the layout
     */
    public void refresh(Csr a, boolean spareProduct) {
        if (!a.hasPatternOf(callers)) {
            throw new IllegalArgumentException(
                    "the matrix must have the pattern that the solver was prepared with; prepare a new solver");
        }
        Csr reordered = order == null ? a : Permutation.permute(a, order, executor());
        Symmetry symmetry = checkSymmetry(reordered);
        callers = a;
        csr = reordered;
        symmetric = symmetry.withinTolerance();
        facts = new RowSummary(csr, space);
        if (spareProduct || product.isSymmetric() != symmetry.exact()) {
            product = new ParallelMatrix(csr, symmetry.exact(), space.engine());
        } else {
            product.refill(csr);
        }
    }

    public StoredMatrix stored() {
        return new StoredMatrix(
                csr, facts.diagonal, product, space, settings.blockSize, nearNullSpace, nullSpace.basis());
    }

    private Executor executor() {
        return space.engine().executor();
    }

    @Override
    public VectorSpace space() {
        return space;
    }

    @Override
    public Operator operator() {
        return product;
    }

    @Override
    public Numbering numbering() {
        return numbering;
    }

    @Override
    public NullSpace nullSpace() {
        return nullSpace;
    }

    @Override
    public long rows() {
        return csr.rows();
    }

    @Override
    public long entries() {
        return csr.entries();
    }

    @Override
    public String layout() {
        return product.layout().name() + (order == null ? "" : ", reordered");
    }

    @Override
    public @Nullable String indefiniteness() {
        int row = facts.firstIndefiniteRow;
        if (row < 0) {
            return null;
        }
        if (facts.isDiagonalNegative()) {
            return "The matrix is not positive definite: its whole diagonal is negative, so it may be negative"
                    + " definite. Negate the system (both A and b), or use the method minres.";
        }
        return "The matrix is not positive definite: diagonal entry " + numbering.toCallers(row)
                + ", counting from 0, is " + facts.diagonal[row] + ". It is indefinite, so use the method minres.";
    }

    /** Near the tolerance, the verdict must hold in exact arithmetic and for a caller who checks it in doubles. */
    @Override
    public double residual(double[] b, double[] x, double largest, double[] r, double tolerance) {
        double plain = LinearSystem.super.residual(b, x, largest, r, tolerance);
        double doubt = TrueResidual.roundingBound(facts.longestRow, facts.absoluteNorm * largest);
        if (!(Math.abs(plain - tolerance) <= doubt)) {
            return plain;
        }
        Csr a = csr;
        space.sweep((kernels, from, to, lanes) -> TrueResidual.compute(a, b, x, r, from, to));
        return Math.max(plain, space.norm(r));
    }

    @Override
    public boolean supports(Preconditioning kind) {
        return switch (kind) {
            case NONE, JACOBI, ILU -> true;
            case BLOCK_JACOBI, SSOR, CHEBYSHEV, IC, ICT, AMG -> symmetric && facts.firstIndefiniteRow < 0;
            case AUTO, CUSTOM -> false;
        };
    }

    @Override
    public @Nullable Upgrade upgrade() {
        return supports(Preconditioning.AMG) ? Upgrade.of(csr, settings) : null;
    }

    /** A method for definite matrices will stop at once on one that plainly is not, so it gets no costly set-up. */
    @Override
    public PreparedPreconditioner precondition(Preconditioning kind) {
        if (supports(kind)) {
            return Preconditioners.setUp(kind, stored(), settings);
        }
        if (settings.method.needsDefiniteness()) {
            return precondition(Preconditioning.NONE);
        }
        throw new IllegalArgumentException(
                "the preconditioner " + kind + " needs a positive diagonal, which this matrix"
                        + " lacks; use auto or jacobi, or negate the system if it is negative definite");
    }
}
