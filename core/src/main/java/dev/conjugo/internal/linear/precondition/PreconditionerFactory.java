package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.PlainCsr;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A kind of preconditioner, as it describes itself. The solver, the automatic choice, the mpi module and the command line
 * know no more of it than this.
 */
public abstract class PreconditionerFactory {
    /** How a preconditioner applies to a matrix whose rows are distributed over ranks. */
    public enum AcrossRanks {
        /** It is set up on the whole system, and spans the ranks by itself. */
        GLOBAL,
        /** Each rank sets it up on its own diagonal block. */
        ADDITIVE_SCHWARZ,
        /** Additive Schwarz with a coarse correction, which needs a positive definite matrix. */
        TWO_LEVEL_SCHWARZ
    }

    /** The bytes that any solve holds for each entry: those of the CSR arrays. */
    private static final double BYTES_PER_ENTRY = 12;

    /** The bytes for each row: a solve's ten vectors. */
    private static final double BYTES_PER_ROW = 84;

    private final double bytesPerEntry;
    private final Set<Requirement> requirements = EnumSet.noneOf(Requirement.class);

    /** Takes the bytes that it is likely to need for each entry of the matrix, or 0 if a few vectors do, and its needs. */
    protected PreconditionerFactory(double bytesPerEntry, Requirement... requirements) {
        this.bytesPerEntry = bytesPerEntry;
        Collections.addAll(this.requirements, requirements);
    }

    /** Returns the least memory that a solve on this stored system takes beside its preconditioner. */
    public static double bytesBeside(LinearSystem system) {
        Csr a = system.csr();
        Layout layout = system.product().layout();
        return BYTES_PER_ROW * a.rows()
                + BYTES_PER_ENTRY * a.entries()
                + (layout instanceof PlainCsr ? 0 : (double) layout.bytes());
    }

    public final double bytesPerEntry() {
        return bytesPerEntry;
    }

    /** Returns the bytes for each row that a set-up surely takes. For a factorisation that is about ten vectors. */
    public double leastBytesPerRow() {
        return 80;
    }

    /** Returns a weaker form of the same kind, for a heap that this one does not fit, or null if there is none. */
    public @Nullable PreconditionerFactory leanForm() {
        return null;
    }

    public final boolean requires(Requirement requirement) {
        return requirements.contains(requirement);
    }

    /** Sets it up for a system that meets the requirements. For new values, see {@link PreparedPreconditioner#refreshed}. */
    public abstract PreparedPreconditioner setUp(LinearSystem system, Settings settings);

    /** Returns whether it is symmetric and positive definite when the matrix is, as CG and MINRES need. */
    public boolean isSymmetric() {
        return true;
    }

    /** Returns whether its iterations stay bounded as a mesh is refined, so that there is no stronger one to advise. */
    public boolean isScalable() {
        return false;
    }

    /** Returns what it makes of the matrix. If it is the inverse but for rounding, a solve takes few products. */
    public Use use() {
        return Use.PRODUCTS;
    }

    public AcrossRanks acrossRanks() {
        return requires(Requirement.ENTRIES) ? AcrossRanks.ADDITIVE_SCHWARZ : AcrossRanks.GLOBAL;
    }

    /** Returns why {@code AUTO} should start this method with it, or null if it should not. */
    public @Nullable String reasonToStart(Method method) {
        return null;
    }

    /**
     * Returns what it would cost, or null if {@code AUTO} should not move to it.
     *
     * @param outlook null unless the method is for positive definite matrices
     */
    public @Nullable Bid bid(LinearSystem system, Method method, @Nullable Outlook outlook) {
        return null;
    }

    /** Returns the first requirement that this system does not meet, or null. */
    public final @Nullable Requirement unmetBy(LinearSystem system) {
        for (Requirement requirement : requirements) {
            if (!requirement.isMetBy(system)) {
                return requirement;
            }
        }
        return null;
    }
}
