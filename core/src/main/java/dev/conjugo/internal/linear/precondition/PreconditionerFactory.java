package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A kind of preconditioner, as it describes itself. The solver, the automatic choice, the mpi module and the command line
 * know no more of it than this.
 */
public interface PreconditionerFactory {
    /** How a preconditioner applies to a matrix whose rows are distributed over ranks. */
    enum AcrossRanks {
        /** It is set up on the whole system, since it needs no other rank's entries. */
        GLOBAL,
        /** Each rank sets it up on its own diagonal block. */
        ADDITIVE_SCHWARZ,
        /** Additive Schwarz with a coarse correction, which needs a positive definite matrix. */
        TWO_LEVEL_SCHWARZ,
        /** A hierarchy that spans the ranks. */
        MULTILEVEL
    }

    /**
     * What a preconditioner is expected to cost on one system, in Jacobi iterations. Costs come from counts and constants,
     * so that a choice never depends on timing or hardware.
     *
     * @param setUp the cost of setting it up
     * @param solve the cost of one solve with it
     * @param horizon how many times the iterations done so far a forecast of Jacobi's must be trusted to see ahead
     * @param because why it suits this system, as a clause
     */
    record Cost(int setUp, int solve, int horizon, String because) {
        /** From this many entries a Jacobi iteration runs from memory, which changes what else costs beside it. */
        public static final long LARGE_ENTRIES = 2_000_000;

        int total() {
            return setUp + solve;
        }
    }

    Set<Requirement> requirements();

    /** Sets it up for a system that meets the requirements. {@link PreparedPreconditioner#refreshed} takes it on from there. */
    PreparedPreconditioner setUp(LinearSystem system, Settings settings);

    /** Returns the bytes that it is likely to need for each entry of the matrix, or 0 if a few vectors do. */
    default double bytesPerEntry() {
        return 0;
    }

    /** Returns whether it is symmetric and positive definite when the matrix is, as CG and MINRES need. */
    default boolean isSymmetric() {
        return true;
    }

    /** Returns whether its iterations stay bounded as a mesh is refined, so that there is no stronger one to advise. */
    default boolean isScalable() {
        return false;
    }

    default AcrossRanks acrossRanks() {
        return requirements().contains(Requirement.ENTRIES) ? AcrossRanks.ADDITIVE_SCHWARZ : AcrossRanks.GLOBAL;
    }

    /** Returns why {@code AUTO} should start this method with it, or null if it should not. */
    default @Nullable String reasonToStart(Method method) {
        return null;
    }

    /** Returns its cost on a positive definite system, or null if {@code AUTO} should not move to it there. */
    default @Nullable Cost cost(LinearSystem system) {
        return null;
    }

    /** Returns the first requirement that this system does not meet, or null. */
    default @Nullable Requirement unmetBy(LinearSystem system) {
        for (Requirement requirement : requirements()) {
            if (!requirement.isMetBy(system)) {
                return requirement;
            }
        }
        return null;
    }
}
