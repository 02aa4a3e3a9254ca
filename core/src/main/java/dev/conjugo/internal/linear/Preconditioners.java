package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.internal.linear.precondition.incomplete.IncompleteCholesky;
import dev.conjugo.internal.linear.precondition.incomplete.IncompleteLu;
import dev.conjugo.internal.linear.precondition.incomplete.Ssor;
import dev.conjugo.internal.linear.precondition.multigrid.Multigrid;
import dev.conjugo.internal.linear.precondition.relaxation.BlockJacobi;
import dev.conjugo.internal.linear.precondition.relaxation.Chebyshev;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.linear.Preconditioning;

/** Sets up the built-in preconditioners of a stored matrix by name. */
public final class Preconditioners {
    private Preconditioners() {}

    public static PreparedPreconditioner setUp(Preconditioning kind, StoredMatrix matrix, Settings settings) {
        return switch (kind) {
            case NONE -> new Identity(matrix.space());
            case JACOBI -> new Jacobi(matrix.diagonal(), matrix.space());
            case CHEBYSHEV -> Chebyshev.preconditioner(matrix, settings.chebyshevDegree);
            case BLOCK_JACOBI -> new BlockJacobi(matrix);
            case SSOR -> new Ssor(matrix, settings.relaxation);
            case IC -> IncompleteCholesky.zeroFill(matrix);
            case ICT -> IncompleteCholesky.threshold(matrix, settings.dropTolerance, settings.fillLimit);
            case ILU -> IncompleteLu.zeroFill(matrix);

            case AUTO, CUSTOM -> throw new IllegalArgumentException(kind + " is not a preconditioner itself");

            case AMG -> new Multigrid(matrix);
        };
    }
}
