package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Numbering;
import dev.conjugo.internal.linear.system.Rows;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.DistributedOperator;
import dev.conjugo.mpi.internal.matrix.Redistribution;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.simd.internal.layout.Sparsity;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the {@link LinearSystem} of a distributed matrix, and of new values on its pattern. Every call is collective. */
public final class DistributedSystem {
    private final Settings settings;
    private final Group group;
    private final int nodeSize;
    private final RowBlock pattern;
    private @Nullable Redistribution redistribution;

    /** The last rows whose own block was needed, and that block, for as long as a system is being made. */
    private @Nullable Csr lastRows;

    private @Nullable Sparsity lastOwn;

    public DistributedSystem(Settings settings, Group group, RowBlock given) {
        Unknowns.requireNodesFit(settings, given.csr().rows(), "rows of this rank");
        group.proceed();
        this.settings = settings;
        this.group = group;
        this.nodeSize = settings.blockSize > 0 ? settings.blockSize : NodeSize.of(group, given);
        this.pattern = given.with(given.csr().withValues(new double[0]));
    }

    /** Renumbers the matrix if that pays, checks it and lays it out. */
    public LinearSystem assemble(RowBlock given, Engine engine) {
        VectorSpace space =
                new VectorSpace(given.csr().rows(), engine.sizedFor(ParallelMatrix.work(given.csr())), group);
        Executor executor = space.engine().executor();
        RowBlock whole = given.withWholeNodes(nodeSize);
        Sparsity sparsity = new Sparsity(whole.csr(), executor);
        Partitioning better = partition(whole, sparsity);
        redistribution = better == null
                ? null
                : new Redistribution(group, whole, sparsity.nodes(nodeSize), nodeSize, better.number());
        RowBlock rows = internal(whole, executor);
        RankPlacement placement = RankPlacement.of(group, rows.columns());
        Numbering numbering = new Numbering(
                new RankMigration(placement, redistribution, better == null ? null : better.shape()), space);
        Settings declared = settings.checkedCopy();
        declared.blockSize = nodeSize;
        return layOut(Unknowns.declared(declared, space, rows.rows().total(), numbering), rows.csr(), placement, null);
    }

    /** A caller's own preconditioner works on the rows that the caller has, so they stay there. */
    private @Nullable Partitioning partition(RowBlock given, Sparsity sparsity) {
        if (settings.preconditioning == Preconditioning.CUSTOM) {
            return null;
        }
        if (Partitioning.isPoor(group, given.csr(), nodeSize)) {
            return Partitioning.acrossRanks(group, given, sparsity.nodes(nodeSize), nodeSize, sparsity.executor());
        }
        return Preconditioners.use(settings) == Use.FEW_PRODUCTS
                ? null
                : Partitioning.withinRanks(
                        group,
                        given,
                        ownBlock(given.csr(), sparsity.executor()),
                        nodeSize,
                        Preconditioners.demand(settings) != Formulation.Demand.NOTHING);
    }

    private RowBlock internal(RowBlock given, Executor executor) {
        return redistribution == null
                ? given
                : redistribution.apply(given.csr(), executor).withWholeNodes(nodeSize);
    }

    /** Returns what makes the system of new values, or refuses a matrix whose rows or pattern differ. */
    public Solver.NewValues withValues(RowBlock given) {
        if (group.any(!given.hasPatternOf(pattern))) {
            throw new IllegalArgumentException(
                    "the matrix must have the rows on each rank, and the pattern, that the solver was prepared with; prepare a new solver");
        }
        return (old, mayShareLayout) -> layOut(
                old.unknowns(),
                internal(given.withWholeNodes(nodeSize), old.executor()).csr(),
                (RankPlacement) Objects.requireNonNull(old.stored()).rows().placement(),
                mayShareLayout ? old : null);
    }

    private LinearSystem layOut(Unknowns unknowns, Csr rows, RankPlacement placement, @Nullable LinearSystem spare) {
        Engine engine = unknowns.space().engine();
        Executor executor = engine.executor();
        try {
            Formulation form = Formulation.of(
                    new Rows(rows, placement),
                    Preconditioners.demand(settings),
                    unknowns,
                    new AsymmetrySearch(
                            group,
                            placement.columns(),
                            unknowns.numbering(),
                            a -> ownBlock(a, executor).csr(),
                            executor));
            Csr iterated = form.iterated().csr();
            boolean halves = form.agreement().interchangeable();
            ParallelMatrix own;
            if (spare != null && spare.product().isSymmetric() == halves && iterated.hasPatternOf(spare.csr())) {
                own = spare.product();
            } else {
                Sparsity block = ownBlock(iterated, executor);
                own = new ParallelMatrix(
                        BlockCsr.of(block.csr()),
                        Layouts.choose(block, halves, Preconditioners.use(settings)),
                        halves,
                        engine);
            }
            return new LinearSystem(
                    unknowns, form, new DistributedOperator(group, iterated, placement.unknowns(), own, executor), own);
        } finally {
            lastRows = null;
            lastOwn = null;
        }
    }

    @SuppressWarnings("ReferenceEquality") // It matters whether the rows are the very same.
    private Sparsity ownBlock(Csr rows, Executor executor) {
        if (lastOwn == null || rows != lastRows) {
            lastOwn = new Sparsity(rows.square(executor), executor);
            lastRows = rows;
        }
        return lastOwn;
    }
}
