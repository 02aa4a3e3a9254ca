package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.krylov.RowScaling;
import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.linear.Method;
import org.jspecify.annotations.Nullable;

/** The operator and the preconditioner that a run iterates with: the solver's, equilibrated and deflated as it needs. */
final class RunSystem {
    private final LinearSystem system;
    private final Deflation deflation;
    private @Nullable RowScaling rowScaling;
    private @Nullable Jacobi magnitudes;

    RunSystem(RightHandSide rhs) {
        this.system = rhs.system;
        this.deflation = rhs.deflation;
    }

    /** Returns whether they are those of any other right-hand side at its start, so that the two can run in step. */
    boolean isOrdinary(Run run) {
        return run.rowWeights == null
                && !run.scalesUnknowns
                && deflation.rounds() == 0
                && (!deflation.hasPieces() || system.isKnownSingular());
    }

    Operator operator(Run run) {
        return run.rowWeights == null ? system.operator() : rowScaling(run.rowWeights);
    }

    /** MINRES needs a preconditioner that is bounded on the null space, which a factorisation of a singular matrix is not. */
    PreparedPreconditioner preconditioner(Run run, Method method, PreparedPreconditioner solvers) {
        PreparedPreconditioner m = solvers;
        if (deflation.isLarge()) {
            m = new Identity(system.space());
        } else if (run.scalesUnknowns
                || (method == Method.MINRES && deflation.rounds() > 0 && !(solvers instanceof Identity))) {
            magnitudes = magnitudes != null
                    ? magnitudes
                    : new Jacobi(system.equilibration().magnitudes(), system.space());
            m = magnitudes;
        }
        m = deflation.around(m);
        return run.rowWeights == null ? m : rowScaling(run.rowWeights).preconditioner(m);
    }

    /** The weights are the same in every run of a solve. */
    private RowScaling rowScaling(double[] weights) {
        rowScaling = rowScaling != null ? rowScaling : new RowScaling(system.operator(), weights, system.space());
        return rowScaling;
    }
}
