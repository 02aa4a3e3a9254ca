package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.internal.linear.precondition.relaxation.Chebyshev;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.precondition.relaxation.SpectralBounds;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.TrueResidual;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.MatrixSystem;
import dev.conjugo.internal.linear.system.NullSpace;
import dev.conjugo.internal.linear.system.Numbering;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.DistributedOperator;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.mpi.internal.precondition.AdditiveSchwarz;
import dev.conjugo.mpi.internal.precondition.DistributedMultigrid;
import dev.conjugo.mpi.internal.precondition.NearNullSpace;
import dev.conjugo.simd.internal.layout.BlockPattern;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A system whose rows are spread over ranks. Whatever decides the course of a solve is the same on all of them. */
public final class DistributedSystem implements LinearSystem {
    private final Settings settings;
    private final Group group;
    private final RowBlock rowBlock;
    private final Engine engine;
    private final VectorSpace space;
    private final Numbering numbering;
    private final NullSpace nullSpace;
    private final double[] diagonal;
    private final boolean symmetric;
    private final SlabFacts facts;
    private final DistributedOperator product;

    /** Collective. */
    public DistributedSystem(Settings settings, Engine engine, Group group, RowBlock rowBlock) {
        int rows = rowBlock.rows().size();
        if (settings.blockSize > 0 && rows % settings.blockSize != 0) {
            throw new IllegalArgumentException(
                    "blockSize " + settings.blockSize + " does not divide the " + rows + " rows of this rank");
        }
        for (double[] mode : settings.nearNullSpace) {
            Arguments.requireLength(mode, rows, "nodeCoordinates, or each vector of nearNullSpace,");
        }
        this.settings = settings;
        this.group = group;
        this.rowBlock = rowBlock;
        this.engine = engine;
        this.space = new VectorSpace(rows, engine.sizedFor(ParallelMatrix.work(rowBlock.csr())), group);
        this.numbering = new Numbering(space, null);
        this.nullSpace = new NullSpace(settings, space, numbering);
        this.diagonal = rowBlock.diagonal();
        Csr own = rowBlock.ownBlock();
        Symmetry symmetry =
                Symmetry.of(own, MatrixSystem.SYMMETRY_TOLERANCE, space.engine().executor());
        Asymmetry fault = Asymmetry.find(group, rowBlock, diagonal, own, symmetry);
        if (fault != null && settings.needsSymmetry()) {
            throw fault.refusal();
        }
        this.symmetric = fault == null;
        this.facts = SlabFacts.of(group, rowBlock, diagonal, space);
        this.product = new DistributedOperator(group, rowBlock, own, symmetry.exact(), engine);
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
        return rowBlock.rows().total();
    }

    @Override
    public long entries() {
        return facts.entries();
    }

    @Override
    public String layout() {
        return product.own().layout().name();
    }

    @Override
    public @Nullable String indefiniteness() {
        return facts.indefiniteness();
    }

    /** Near the tolerance, the verdict must hold in exact arithmetic and for a caller who checks it in doubles. */
    @Override
    public double residual(double[] b, double[] x, double largest, double[] r, double tolerance) {
        double plain = LinearSystem.super.residual(b, x, largest, r, tolerance);
        double doubt = TrueResidual.roundingBound(facts.longestRow(), facts.absoluteNorm() * largest);
        if (!(Math.abs(plain - tolerance) <= doubt)) {
            return plain;
        }
        double[] extended = product.halo().extend(x);
        space.sweep((kernels, from, to, lanes) -> TrueResidual.compute(rowBlock.csr(), b, extended, r, from, to));
        return Math.max(plain, space.norm(r));
    }

    @Override
    public boolean supports(Preconditioning kind) {
        return switch (kind) {
            case NONE, JACOBI, ILU -> true;
            case BLOCK_JACOBI, SSOR, CHEBYSHEV, IC, ICT, AMG -> symmetric && facts.indefiniteness() == null;
            case AUTO, CUSTOM -> false;
        };
    }

    /** A failure here is agreed at once, so that no rank can recover from it alone and part ways with the others. */
    @Override
    public PreparedPreconditioner precondition(Preconditioning kind) {
        if (supports(kind)) {
            return group.together(() -> setUp(kind));
        }
        if (settings.method.needsDefiniteness()) {
            return new Identity(space);
        }
        throw new IllegalArgumentException(
                "the preconditioner " + kind + " needs a positive diagonal, which this matrix"
                        + " lacks; use auto or jacobi, or negate the system if it is negative definite");
    }

    private PreparedPreconditioner setUp(Preconditioning kind) {
        if (group.size() == 1) {
            return ofOwnBlock(kind, settings.nearNullSpace, nullSpace.basis());
        }
        return switch (kind) {
            case NONE -> new Identity(space);
            case JACOBI -> new Jacobi(diagonal, space);
            case CHEBYSHEV -> {
                double[] weights = new Jacobi(diagonal, space).weights();
                double bound = SpectralBounds.gershgorin(rowBlock.csr(), weights, space);
                yield Chebyshev.preconditioner(product, weights, space, settings.chebyshevDegree, bound);
            }
            case AMG ->
                DistributedMultigrid.of(
                        group, rowBlock, product, NearNullSpace.of(settings.nearNullSpace, blockSize(), space), engine);
            default -> {
                boolean corrected = (kind == Preconditioning.IC || kind == Preconditioning.ICT) && rows() > 0;
                yield new AdditiveSchwarz(group, rowBlock, ofOwnBlock(kind, List.of(), List.of()), corrected, space);
            }
        };
    }

    private PreparedPreconditioner ofOwnBlock(Preconditioning kind, List<double[]> modes, List<double[]> nullVectors) {
        VectorSpace own = new VectorSpace(space.size(), space.engine());
        StoredMatrix block = new StoredMatrix(
                rowBlock.ownBlock(), diagonal, product.own(), own, settings.blockSize, modes, nullVectors);
        return Preconditioners.setUp(space.size() == 0 ? Preconditioning.NONE : kind, block, settings);
    }

    /** Returns the declared size, or the one that every rank with rows finds in its pattern, or else 1. */
    private int blockSize() {
        if (settings.blockSize > 0) {
            return settings.blockSize;
        }
        int own = space.size() == 0 ? 1 : BlockPattern.blockSize(rowBlock.ownBlock());
        int largest = (int) group.max(own);
        return group.any(space.size() > 0 && own != largest) ? 1 : largest;
    }
}
