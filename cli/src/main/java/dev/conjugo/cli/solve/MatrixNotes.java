package dev.conjugo.cli.solve;

import dev.conjugo.cli.input.RowSums;
import dev.conjugo.internal.linear.Result;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Sides;
import java.util.ArrayList;
import java.util.List;

/**
 * What a user should hear about a matrix even if the solve succeeds, since it may not be the system that they meant.
 *
 * @param rowSumsVanish whether all rows sum to zero, if that was declared
 * @param oneTriangle whether one side of the diagonal is empty, if the method takes such a matrix
 */
record MatrixNotes(boolean rowSumsVanish, boolean oneTriangle) {
    /** Those of a generated problem, which is symmetric and not singular. */
    static final MatrixNotes GENERATED = new MatrixNotes(false, false);

    static MatrixNotes of(CsrMatrix a, SolverOptions options) {
        return new MatrixNotes(
                options.isConstantNullSpace() && RowSums.vanish(a),
                !options.method().needsSymmetry()
                        && Sides.of(CsrBridge.arrays(a)).isOneTriangle());
    }

    /** The same for a matrix of which each rank has these rows. Collective. */
    static MatrixNotes of(Group group, RowBlock rows, SolverOptions options) {
        Sides own = options.method().needsSymmetry()
                ? new Sides(false, false)
                : Sides.of(rows.csr(), rows.columns()::global);
        return new MatrixNotes(
                options.isConstantNullSpace() && !group.any(!RowSums.vanish(rows.csr())),
                new Sides(group.any(own.lower()), group.any(own.upper())).isOneTriangle());
    }

    List<String> words(SolverOptions options, long rows, SolveResult result) {
        List<String> notes = new ArrayList<>();
        if (options.isConstantNullSpace() && rows > 0 && !rowSumsVanish && !((Result) result).nullSpaceOnPieces()) {
            notes.add("--null-space constant was given, but the rows do not sum to zero within rounding");
        }
        if (oneTriangle) {
            notes.add(
                    "only one triangle is stored, and it was solved as it is: if it is half of a symmetric matrix, add --mirror");
        }
        return notes;
    }
}
