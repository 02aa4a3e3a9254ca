package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.direct.cholesky.CompleteCholesky;
import dev.conjugo.internal.linear.direct.lu.LuFactory;
import dev.conjugo.internal.linear.precondition.CustomPreconditioner;
import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.incomplete.IncompleteCholesky;
import dev.conjugo.internal.linear.precondition.incomplete.IncompleteLu;
import dev.conjugo.internal.linear.precondition.incomplete.Ssor;
import dev.conjugo.internal.linear.precondition.incomplete.ThresholdLu;
import dev.conjugo.internal.linear.precondition.multigrid.Multigrid;
import dev.conjugo.internal.linear.precondition.relaxation.BlockJacobi;
import dev.conjugo.internal.linear.precondition.relaxation.Chebyshev;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.precondition.support.SupportTree;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.simd.internal.layout.Use;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The register of preconditioners: the one place that turns a kind into the class that describes it. */
public final class Preconditioners {
    /** Every kind but {@code AUTO}, in the order of the enum. */
    static final Map<Preconditioning, PreconditionerFactory> FACTORIES = new EnumMap<>(Preconditioning.class);

    static {
        for (Preconditioning kind : Preconditioning.values()) {
            if (kind != Preconditioning.AUTO) {
                FACTORIES.put(kind, register(kind));
            }
        }
    }

    private Preconditioners() {}

    /** Returns a kind's description. {@code AUTO} demands no more of a matrix or of the heap than Jacobi does. */
    public static PreconditionerFactory factory(Preconditioning kind) {
        return Objects.requireNonNull(FACTORIES.get(kind == Preconditioning.AUTO ? Preconditioning.JACOBI : kind));
    }

    private static PreconditionerFactory register(Preconditioning kind) {
        return switch (kind) {
            case NONE -> new Identity.Factory();
            case AUTO, JACOBI -> new Jacobi.Factory();
            case BLOCK_JACOBI -> new BlockJacobi.Factory();
            case SSOR -> new Ssor.Factory();
            case CHEBYSHEV -> new Chebyshev.Factory();
            case IC -> new IncompleteCholesky.ZeroFillFactory();
            case ICT -> new IncompleteCholesky.ThresholdFactory();
            case ILU -> new IncompleteLu.Factory();
            case AMG -> new Multigrid.Factory();
            case CHOLESKY -> new CompleteCholesky.Factory(null);
            case CUSTOM -> new CustomPreconditioner.Factory();
            case ILUT -> new ThresholdLu.Factory();
            case LU -> new LuFactory(null);
            case SUPPORT_TREE -> new SupportTree.Factory();
        };
    }

    /** Returns what the method and the preconditioner that were chosen ask of a matrix. */
    public static Formulation.Demand demand(Settings settings) {
        boolean symmetry = settings.method.needsSymmetry()
                || factory(settings.preconditioning).requires(Requirement.SYMMETRY);
        if (settings.method == Method.AUTO) {
            return symmetry ? Formulation.Demand.BEST_SYMMETRIC_FORM : Formulation.Demand.BEST_FORM;
        }
        return symmetry ? Formulation.Demand.SYMMETRY : Formulation.Demand.NOTHING;
    }

    /** Returns what the matrix is to be laid out for. {@code AUTO} may come to multigrid. */
    public static Use use(Settings settings) {
        return settings.preconditioning == Preconditioning.AUTO
                ? Use.SWEEPS
                : factory(settings.preconditioning).use();
    }

    /** Refuses an unsymmetric preconditioner for a method that needs a symmetric one. */
    static void requireSuitsMethod(Settings settings) {
        if (settings.method.needsSymmetry()
                && !factory(settings.preconditioning).isSymmetric()) {
            throw new IllegalArgumentException(
                    "the preconditioner " + settings.preconditioning.name().toLowerCase(Locale.ROOT)
                            + " is for the methods gmres, bicgstab and auto; for a symmetric method use ic or cholesky");
        }
    }
}
