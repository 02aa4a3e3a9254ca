package dev.conjugo.cli.matrix;

import dev.conjugo.LinearSolver;
import dev.conjugo.cli.input.Footprint;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.RowSums;
import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.linear.direct.cholesky.Analysis;
import dev.conjugo.internal.linear.system.Asymmetry;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Sides;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import org.jspecify.annotations.Nullable;

/** What can be told of a matrix without solving, by the tests that the solver itself applies. */
final class MatrixProfile {
    /** The method to try, if any will do, and a sentence on why. */
    record Suggestion(@Nullable Method method, String advice) {}

    final LoadedMatrix loaded;
    final CsrMatrix a;
    final RowCensus rows;

    /** Null unless the matrix is square. */
    final @Nullable Symmetry symmetry;

    /** Whether CG takes the matrix although it is not symmetric, because only rows were replaced. */
    final boolean hasReplacedRows;

    final boolean rowsSumToZero;
    final int bandwidth;
    final int blockSize;

    /** Null unless the matrix is square and its layout fits the heap. */
    final @Nullable String layout;

    /** The Cholesky factor's structure. Null unless the matrix may be positive definite, and its analysis fits the heap. */
    final @Nullable Analysis cholesky;

    MatrixProfile(LoadedMatrix loaded) {
        this.loaded = loaded;
        this.a = loaded.matrix();
        Csr arrays = CsrBridge.arrays(a);
        boolean square = a.rows() == a.columns();
        this.rows = new RowCensus(arrays);
        this.symmetry = square ? Symmetry.of(arrays, Asymmetry.TOLERANCE, Executor.SERIAL) : null;
        this.rowsSumToZero = square && RowSums.vanish(a);
        this.bandwidth = a.bandwidth();
        this.blockSize = square && a.nonzeros() > 0 ? BlockPattern.blockSize(arrays) : 1;
        String underCg = square ? layout(a, Method.CG) : null;
        this.hasReplacedRows = underCg != null && !isSymmetric();
        this.layout = underCg != null || !square || isSymmetric() ? underCg : layout(a, Method.BICGSTAB);
        this.cholesky = underCg != null && rows.negative == 0 && rows.zero == rows.emptyRows ? analysis(arrays) : null;
    }

    private static @Nullable Analysis analysis(Csr a) {
        try (ForkJoinExecutor executor = new ForkJoinExecutor(ForkJoinExecutor.defaultThreads(null), null)) {
            return Analysis.of(a, executor);
        } catch (OutOfMemoryError e) {
            return null;
        }
    }

    /** Returns null if it does not fit the heap, or if the method refuses the matrix. */
    private static @Nullable String layout(CsrMatrix a, Method method) {
        if (Footprint.LEAN_SOLVE.least(a.rows(), a.nonzeros()) > Heap.limit()) {
            return null;
        }
        try {
            return LinearSolver.builder()
                    .method(method)
                    .preconditioner(Preconditioning.NONE)
                    .prepare(a)
                    .layout();
        } catch (OutOfMemoryError | UnsymmetricMatrixException e) {
            return null;
        }
    }

    boolean isSymmetric() {
        return symmetry != null && symmetry.withinTolerance();
    }

    double matrixBytes() {
        return Footprint.MATRIX.likely(a.rows(), a.nonzeros());
    }

    double solveBytes() {
        return Footprint.LEAN_SOLVE.likely(a.rows(), a.nonzeros());
    }

    Suggestion suggestion() {
        if (loaded.pattern()) {
            return new Suggestion(null, "It cannot be solved, because it is a pattern with no values.");
        }
        if (symmetry == null) {
            return new Suggestion(null, "It is not square: --method lsmr finds the least-squares solution.");
        }
        if (!isSymmetric() && Sides.of(CsrBridge.arrays(a)).isOneTriangle()) {
            return new Suggestion(
                    null, "Only one triangle is stored. If that is half of a symmetric matrix, solve with --mirror.");
        }
        if (rows.emptyRows > 0) {
            return new Suggestion(
                    null,
                    "It is singular, with " + Words.count(rows.emptyRows, "row") + " of zeros: remove or fix them.");
        }
        if (hasReplacedRows) {
            return suggest(
                    rows.positive == a.rows() ? Method.CG : Method.AUTO,
                    "it is symmetric apart from rows that fix one unknown each");
        }
        if (!isSymmetric()) {
            return suggest(Method.GMRES, "it is not symmetric. bicgstab needs less memory");
        }
        if (rows.negative == a.rows() && a.rows() > 0) {
            return suggest(
                    Method.MINRES,
                    "its diagonal is negative. If it is negative definite, --method auto will negate it and use cg, which is faster");
        }
        if (rows.positive < a.rows()) {
            return suggest(Method.MINRES, "it is symmetric, but its diagonal shows that it is indefinite");
        }
        if (rowsSumToZero) {
            return suggest(Method.CG, "it is symmetric with a positive diagonal");
        }
        return suggest(
                Method.CG,
                rows.strictlyDominant == a.rows()
                        ? "it is symmetric and strictly dominant, so positive definite"
                        : "it is symmetric with a positive diagonal, and cg will say if it proves indefinite");
    }

    private Suggestion suggest(Method method, String because) {
        return new Suggestion(
                method,
                "Try --method " + Words.kebab(method)
                        + (rowsSumToZero ? " --null-space constant: its rows sum to zero, and " : ": ") + because
                        + ".");
    }
}
