package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.precondition.CustomPreconditioner;
import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/** A solver's preconditioner, for use elsewhere. It follows that solver through each refresh. */
public final class LentPreconditioner implements CustomPreconditioner.OnThreads {
    /** The reduction of the residual that {@code AUTO} chooses for, since the borrower's is not known. */
    private static final double REDUCTION = 1e8;

    private final Solver solver;
    private final double[] internalR;
    private final double[] internalZ;

    public LentPreconditioner(Solver solver) {
        this.solver = solver;
        this.internalR = solver.system().space().newVector();
        this.internalZ = solver.system().space().newVector();
    }

    @Override
    public void apply(double[] r, double[] z) {
        apply(r, z, null);
    }

    @Override
    public void apply(double[] r, double[] z, @Nullable Executor callers) {
        Arguments.requireLength(r, internalR.length, "r, like a row of the preconditioner's matrix,");
        Arguments.requireLength(z, internalR.length, "z");
        solver.lend(callers, () -> {
            LinearSystem system = solver.system();
            PreparedPreconditioner m = solver.preconditionerFor(REDUCTION, 1);
            if (m == null && !Thread.currentThread().isInterrupted()) {
                throw new IllegalArgumentException("the preconditioner's matrix must have a positive diagonal");
            }
            system.unknowns().numbering().toInternal(r, internalR);
            (m != null ? m : new Identity(system.space())).apply(internalR, internalZ);
            if (system.sign() < 0) {
                system.space().scale(-1, internalZ, internalZ);
            }
            system.unknowns().numbering().toCallers(internalZ, z);
            return z;
        });
    }
}
