package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.Diagnosis;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import java.util.ArrayList;
import java.util.List;

/** Something to try after a failure. {@link #of} offers only what applies to the solve, and is not in use already. */
public enum Remedy {
    RAISE_LIMIT,
    LOOSEN_TOLERANCE,
    PLAIN_RULE,
    LONGER_RESTART,
    SHORTER_STEP,
    NEGATE,
    AUTO_NEGATES,
    METHOD_AUTO,
    CG,
    MINRES,
    LEAST_SQUARES,
    GMRES,
    JACOBI,
    ILU,
    LU,
    AMG,
    CHOLESKY,
    GIVE_PRECONDITIONER,
    DECLARE_CONSTANTS,
    CORRECT_B,
    COMPLETE_NULL_SPACE,
    CHECK_NULL_SPACE,
    CHECK_OPERATOR,
    CHECK_PRECONDITIONER,
    CHECK_RANGE;

    /** Returns the remedies for a solve that ended in this state, the likeliest first. */
    static List<Remedy> of(Diagnosis diagnosis, Settings settings, SolverState state) {
        if (diagnosis.cause() == Diagnosis.Cause.NONE) {
            return List.of();
        }
        LinearSystem system = state.system();
        Method method = state.method().method();
        Preconditioning kind = state.choice().kind();
        boolean declared = !system.nullSpace().isEmpty();
        List<Remedy> remedies = new ArrayList<>();
        switch (diagnosis.cause()) {
            case NONE -> {}
            case SLOW_CONVERGENCE -> {
                remedies.add(RAISE_LIMIT);
                CG.addIf(method == Method.STEEPEST, remedies);
                addStronger(settings, state, remedies);
            }
            case ROUNDING -> remedies.add(LOOSEN_TOLERANCE);
            case INCONSISTENT, INCONSISTENT_AT_LEAST -> {
                remedies.add(
                        declared
                                ? COMPLETE_NULL_SPACE
                                : diagnosis.floatingPieces() && system.isSymmetric() ? DECLARE_CONSTANTS : CORRECT_B);
                LEAST_SQUARES.addIf(
                        diagnosis.cause() != Diagnosis.Cause.INCONSISTENT
                                && method != Method.MINRES
                                && system.isSymmetric()
                                && state.factory().isSymmetric(),
                        remedies);
            }
            case SINGULAR -> {
                remedies.add(CORRECT_B);
                addStronger(settings, state, remedies);
            }
            case STAGNATION, BREAKDOWN -> {
                CHECK_NULL_SPACE.addIf(declared, remedies);
                CHECK_OPERATOR.addIf(system.stored() == null, remedies);
                CHECK_PRECONDITIONER.addIf(kind == Preconditioning.CUSTOM, remedies);
                SHORTER_STEP.addIf(settings.fixedStep > 0, remedies);
                MINRES.addIf(
                        system.isSymmetric()
                                && !method.needsSymmetry()
                                && settings.method != Method.AUTO
                                && state.factory().isSymmetric(),
                        remedies);
                GMRES.addIf(method.needsDefiniteness(), remedies);
                addStronger(settings, state, remedies);
            }
            case NEGATIVE_DIAGONAL -> remedies.addAll(List.of(NEGATE, AUTO_NEGATES, MINRES));
            case INDEFINITE_DIAGONAL, NEGATIVE_PIVOT, NONPOSITIVE_CURVATURE -> {
                remedies.add(MINRES);
                METHOD_AUTO.addIf(settings.method != Method.AUTO, remedies);
            }
            case INDEFINITE_PRECONDITIONER -> {
                CHECK_PRECONDITIONER.addIf(kind == Preconditioning.CUSTOM, remedies);
                JACOBI.addIf(kind != Preconditioning.JACOBI && system.hasDiagonal(), remedies);
                METHOD_AUTO.addIf(settings.method != Method.AUTO, remedies);
            }
            case NON_FINITE -> {
                CHECK_OPERATOR.addIf(system.stored() == null, remedies);
                CHECK_PRECONDITIONER.addIf(kind == Preconditioning.CUSTOM, remedies);
                SHORTER_STEP.addIf(settings.fixedStep > 0, remedies);
                remedies.add(CHECK_RANGE);
            }
        }
        PLAIN_RULE.addIf(!Double.isNaN(diagnosis.equilibratedResidual()) && !diagnosis.isInconsistent(), remedies);
        return List.copyOf(remedies);
    }

    /** The strong preconditioners that MINRES could take need a definite matrix, and GMRES with ILU does not. */
    private static void addStronger(Settings settings, SolverState state, List<Remedy> remedies) {
        Method method = state.method().method();
        Preconditioning kind = state.choice().kind();
        boolean stored = state.system().stored() != null;
        boolean roomy =
                stored && !state.choice().isLimitedByHeap() && !state.choice().isLean();
        boolean scalable = state.factory().isScalable();
        boolean lean = state.factory().bytesPerEntry() == 0;
        LONGER_RESTART.addIf(
                method == Method.GMRES
                        && settings.restart < state.system().unknowns().count(),
                remedies);
        GMRES.addIf(method == Method.MINRES || method == Method.BICGSTAB, remedies);
        AMG.addIf(roomy && method.needsDefiniteness() && !scalable, remedies);
        CHOLESKY.addIf(
                roomy
                        && method.needsDefiniteness()
                        && kind == Preconditioning.AMG
                        && !state.system().isDistributed(),
                remedies);
        (lean ? ILU : LU).addIf(roomy && !method.needsSymmetry() && kind != Preconditioning.LU, remedies);
        GIVE_PRECONDITIONER.addIf(!stored && kind == Preconditioning.NONE, remedies);
    }

    private void addIf(boolean applies, List<Remedy> remedies) {
        if (applies) {
            remedies.add(this);
        }
    }
}
