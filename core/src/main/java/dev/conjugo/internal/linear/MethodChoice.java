package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.Diagnosis;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import org.jspecify.annotations.Nullable;

/**
 * Which method a solver uses, and why.
 *
 * @param first the method that the matrix itself suggested, before any solve proved it unsuitable
 */
record MethodChoice(Method method, String reason, Method first) {
    /** Returns the choice of a new solver. */
    static MethodChoice of(LinearSystem system, Settings settings) {
        if (settings.method != Method.AUTO) {
            return of(settings.method, "it was asked for");
        }
        if (!Preconditioners.factory(settings.preconditioning).isSymmetric()) {
            return of(Method.GMRES, "the preconditioner is not symmetric");
        }
        if (!system.isSymmetric()) {
            return of(
                    Method.GMRES,
                    system.stored() == null ? "the operator is not symmetric" : "the matrix is not symmetric");
        }
        Formulation formulation = system.formulation();
        String symmetric = formulation == null
                ? "the operator appears symmetric"
                : "the matrix is symmetric"
                        + (formulation.replacedRows() == null ? "" : " apart from rows that fix one unknown each");
        if (system.indefiniteDiagonal() != null) {
            return of(Method.MINRES, symmetric + ", and its diagonal shows that it is indefinite");
        }
        if (system.sign() < 0) {
            return of(
                    Method.CG,
                    symmetric + (formulation == null ? " and negative" : ", with a negative diagonal")
                            + ", so the system was negated");
        }
        return of(Method.CG, symmetric + (formulation == null ? "" : ", with a positive diagonal"));
    }

    private static MethodChoice of(Method method, String reason) {
        return new MethodChoice(method, reason, method);
    }

    /** Returns the more general method that {@code AUTO} turns to after a failure of this kind, or null. */
    @Nullable
    MethodChoice after(Diagnosis.Cause cause) {
        boolean cg = method == Method.CG;
        return method == Method.GMRES
                ? null
                : switch (cause) {
                    case NONPOSITIVE_CURVATURE ->
                        new MethodChoice(Method.MINRES, "the matrix is symmetric, and CG found it indefinite", first);
                    case NEGATIVE_PIVOT ->
                        new MethodChoice(Method.MINRES, "the matrix is symmetric, and has a negative pivot", first);
                    case INDEFINITE_PRECONDITIONER ->
                        new MethodChoice(
                                cg ? Method.MINRES : Method.GMRES,
                                "the preconditioner of " + method + " proved not to be positive definite",
                                first);
                    case STAGNATION, BREAKDOWN ->
                        new MethodChoice(Method.GMRES, method + " made too little progress", first);
                    default -> null;
                };
    }
}
