package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.multigrid.NearNullSpace;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.RankFailureException;
import dev.conjugo.mpi.internal.matrix.DistributedOperator;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.mpi.internal.precondition.AdditiveSchwarz;
import dev.conjugo.mpi.internal.precondition.DistributedMultigrid;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import java.util.List;

/** Makes the {@link LinearSystem} of a distributed matrix, and sets up its preconditioners. Every call is collective. */
public final class DistributedSystem implements Solver.SetUp {
    private final Settings settings;
    private final Group group;
    private final RowBlock rows;

    public DistributedSystem(Settings settings, Group group, RowBlock rows) {
        this.settings = settings;
        this.group = group;
        this.rows = rows;
    }

    /** Checks the matrix and lays it out. */
    public LinearSystem assemble(Engine engine) {
        int size = rows.rows().size();
        Unknowns.requireNodesFit(settings, size, "rows of this rank");
        VectorSpace space = new VectorSpace(size, engine.sizedFor(ParallelMatrix.work(rows.csr())), group);
        Unknowns unknowns = Unknowns.declared(settings, space, rows.rows().total());
        Formulation form = Formulation.of(
                RankPlacement.rowsOf(group, rows),
                Preconditioners.demand(settings),
                unknowns,
                new AsymmetrySearch(group, rows, space.engine().executor()));
        RowBlock iterated = rows.with(form.iterated().csr());
        DistributedOperator product = new DistributedOperator(
                group, iterated, iterated.ownBlock(), form.agreement().exact(), engine);
        return new LinearSystem(unknowns, form, product, product.own());
    }

    /** A failure on one rank is agreed at once, so that all ranks recover from it alike or none does. */
    @Override
    public PreparedPreconditioner run(PreconditionerFactory factory, LinearSystem system, Settings choices) {
        try {
            return group.together(() -> setUp(factory, system));
        } catch (RankFailureException e) {
            throw e.asLocalFailure();
        }
    }

    private PreparedPreconditioner setUp(PreconditionerFactory factory, LinearSystem system) {
        Unknowns unknowns = system.unknowns();
        RowBlock iterated = rows.with(system.csr());
        if (group.size() == 1) {
            return ofOwnBlock(
                    factory,
                    system,
                    unknowns.nearNullSpace(),
                    system.nullSpace().basis());
        }
        return switch (factory.acrossRanks()) {
            case GLOBAL -> factory.setUp(system, settings);
            case ADDITIVE_SCHWARZ, TWO_LEVEL_SCHWARZ -> {
                boolean corrected = factory.acrossRanks() == PreconditionerFactory.AcrossRanks.TWO_LEVEL_SCHWARZ
                        && unknowns.count() > 0;
                yield new AdditiveSchwarz(
                        group, iterated, ofOwnBlock(factory, system, List.of(), List.of()), corrected, system.space());
            }
            case MULTILEVEL -> {
                int blockSize = blockSize(iterated);
                NearNullSpace modes = NearNullSpace.of(unknowns.nearNullSpace(), blockSize, system.space());
                yield DistributedMultigrid.of(
                        group,
                        iterated,
                        (DistributedOperator) system.operator(),
                        blockSize,
                        modes,
                        system.space().engine());
            }
        };
    }

    private PreparedPreconditioner ofOwnBlock(
            PreconditionerFactory factory, LinearSystem system, List<double[]> modes, List<double[]> nullBasis) {
        VectorSpace own = new VectorSpace(system.space().size(), system.space().engine());
        if (own.size() == 0) {
            return new Identity(own);
        }
        Unknowns unknowns = Unknowns.of(own, settings.blockSize, modes, nullBasis);
        return factory.setUp(
                system.withEntries(unknowns, rows.with(system.csr()).ownBlock()), settings);
    }

    /** Returns the declared size, or the one that every rank with rows finds in its pattern, or else 1. */
    private int blockSize(RowBlock a) {
        if (settings.blockSize > 0) {
            return settings.blockSize;
        }
        boolean empty = rows.rows().size() == 0;
        int own = empty ? 1 : BlockPattern.blockSize(a.ownBlock());
        int largest = (int) group.max(own);
        return group.any(!empty && own != largest) ? 1 : largest;
    }
}
