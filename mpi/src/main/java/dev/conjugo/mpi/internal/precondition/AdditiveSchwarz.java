package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.multigrid.Multigrid;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Each rank's preconditioner of its own block, perhaps plus a coarse correction with one constant for each rank. It hides the kind of the inner one, on which a method might branch differently from rank to rank.
 */
final class AdditiveSchwarz implements PreparedPreconditioner {
    private final PreconditionerFactory factory;
    private final Settings settings;
    private final VectorSpace space;
    private final @Nullable PreparedPreconditioner coarse;
    private final double[] correction;
    private PreparedPreconditioner own;
    private double shift;
    private long factorNonzeros;

    /** Collective. The correction is for positive definite matrices. */
    AdditiveSchwarz(PreconditionerFactory factory, LinearSystem system, Settings settings, boolean corrected) {
        this.factory = factory;
        this.settings = settings;
        this.space = system.space();
        this.own = ofOwnBlock(system, null);
        this.coarse = corrected ? Multigrid.ofSubdomains(system) : null;
        this.correction = new double[corrected ? space.size() : 0];
    }

    /** A block knows of the null space only if it is the whole matrix. */
    private PreparedPreconditioner ofOwnBlock(LinearSystem system, @Nullable PreparedPreconditioner previous) {
        VectorSpace local = new VectorSpace(space.size(), space.engine());
        List<double[]> nullBasis =
                space.ranks().any(space.size() < system.unknowns().count())
                        ? List.of()
                        : system.nullSpace().basis();
        PreparedPreconditioner prepared = new Identity(local);
        if (local.size() > 0) {
            LinearSystem block = system.withEntries(
                    Unknowns.of(local, settings.blockSize, List.of(), nullBasis),
                    system.csr().square(system.executor()));
            PreparedPreconditioner refreshed = previous == null ? null : previous.refreshed(block);
            prepared = refreshed != null ? refreshed : factory.setUp(block, settings);
        }
        shift = space.ranks().max(prepared.shift());
        factorNonzeros = (long) space.ranks().sum((double) prepared.factorNonzeros());
        return prepared;
    }

    @Override
    public @Nullable PreparedPreconditioner refreshed(LinearSystem system) {
        own = ofOwnBlock(system, own);
        return coarse != null && coarse.refreshed(system) == null ? null : this;
    }

    @Override
    public void apply(double[] r, double[] z) {
        own.apply(r, z);
        if (coarse != null) {
            coarse.apply(r, correction);
            space.axpy(1, correction, z);
        }
    }

    @Override
    public double shift() {
        return shift;
    }

    @Override
    public long factorNonzeros() {
        return factorNonzeros;
    }
}
