package dev.conjugo.internal.solve;

import dev.conjugo.internal.factor.IncompleteCholesky;
import dev.conjugo.internal.factor.IncompleteLu;
import dev.conjugo.internal.factor.Ssor;
import dev.conjugo.internal.multigrid.Multigrid;
import dev.conjugo.internal.precondition.BlockJacobi;
import dev.conjugo.internal.precondition.Chebyshev;
import dev.conjugo.internal.precondition.Identity;
import dev.conjugo.internal.precondition.Inverse;
import dev.conjugo.internal.precondition.Jacobi;
import dev.conjugo.internal.precondition.StoredMatrix;
import dev.conjugo.linear.Preconditioning;

/** Sets up the built-in preconditioners of a stored matrix by name. */
public final class Preconditioners {
    private Preconditioners() {}

    public static Inverse setUp(Preconditioning kind, StoredMatrix matrix, Settings settings) {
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
