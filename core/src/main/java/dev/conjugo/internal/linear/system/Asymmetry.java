package dev.conjugo.internal.linear.system;

import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import org.jspecify.annotations.Nullable;

/** An entry above the diagonal that differs from its mirror image, by the rule of {@link Symmetry}. */
public record Asymmetry(long row, long column, double value, double mirrored) {
    /**
     * The relative difference between mirrored entries that still counts as rounding: that of sums in single precision, or
     * of a file with six digits. A method multiplies by the entries as they are, so this has no bearing on a verdict.
     */
    public static final double TOLERANCE = 1e-5;

    /**
     * What an examination of the whole matrix found.
     *
     * @param agreement that of the triangles of this rank's own block
     * @param first the first pair at fault, or null
     */
    public record Finding(
            Symmetry.Agreement agreement, @Nullable Asymmetry first) {}

    /** Examines the matrix of which this rank holds some rows. Every rank calls it together. */
    @FunctionalInterface
    public interface Search {
        Finding in(Csr rows);
    }

    /** {@link UnsymmetricMatrixException} names rows by ints. */
    IllegalArgumentException refusal(double sign, boolean triangular) {
        return Math.max(row, column) <= Integer.MAX_VALUE
                ? new UnsymmetricMatrixException(
                        (int) row, (int) column, sign * value + 0.0, sign * mirrored + 0.0, triangular)
                : new IllegalArgumentException("the matrix is not symmetric: counting from 0, entry (" + row + ", "
                        + column + ") is " + sign * value + " but its mirror image is " + sign * mirrored
                        + (triangular ? "; only one triangle is stored" : "; use the method auto, gmres or bicgstab"));
    }
}
