package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A system as the solver and the preconditioners see it, whether stored, matrix-free or distributed. Whatever decides the
 * course of a solve is the same on every rank.
 *
 * @param operator the product with the whole matrix
 * @param knownDiagonal this rank's part of the diagonal, or null for an operator that came without one
 * @param stored this rank's entries, or null for a matrix-free operator
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record LinearSystem(
        Unknowns unknowns,
        Operator operator,
        double @Nullable [] knownDiagonal,
        @Nullable StoredRows stored) {

    /** Returns the system of a matrix that one process holds whole. */
    public static LinearSystem whole(Unknowns unknowns, Csr a, ParallelMatrix product) {
        return ofRows(unknowns, product, a, product, Placement.WHOLE);
    }

    /** Returns the system of which this rank holds the rows {@code a}, with {@code product} on their own columns. */
    public static LinearSystem ofRows(
            Unknowns unknowns, Operator operator, Csr a, ParallelMatrix product, Placement placement) {
        double[] diagonal = unknowns.space().newVector();
        RowSummary summary = RowSummary.of(a, placement, unknowns, diagonal);
        return new LinearSystem(unknowns, operator, diagonal, new StoredRows(a, product, placement, summary));
    }

    public VectorSpace space() {
        return unknowns.space();
    }

    public Executor executor() {
        return space().engine().executor();
    }

    public boolean isDistributed() {
        return !space().ranks().equals(Ranks.ALONE);
    }

    /** Returns this rank's part of the diagonal, which may hold zeros or negative numbers. It must be known. */
    public double[] diagonal() {
        return Objects.requireNonNull(knownDiagonal);
    }

    /** Returns this rank's rows, which must be stored. */
    public Csr csr() {
        return Objects.requireNonNull(stored).csr();
    }

    /** Returns the fast layout of this rank's rows, which must be stored. */
    public ParallelMatrix product() {
        return Objects.requireNonNull(stored).product();
    }

    /** Returns the stored entries over all ranks, or 0 for an operator. */
    public long entries() {
        return stored == null ? 0 : stored.summary().entries();
    }

    /** Returns a proof from the diagonal that the matrix is not positive definite, if there is one. */
    public @Nullable IndefiniteDiagonal indefiniteDiagonal() {
        return stored == null ? null : stored.summary().indefiniteDiagonal();
    }

    public String layout() {
        return stored == null
                ? "matrix-free"
                : product().layoutName() + (unknowns.numbering().isReordered() ? ", reordered" : "");
    }
}
