package dev.conjugo.sparse;

import static java.util.Objects.requireNonNull;

import dev.conjugo.sparse.internal.algebra.SparseProduct;
import dev.conjugo.sparse.internal.algebra.SparseSum;
import dev.conjugo.sparse.internal.algebra.Submatrices;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.assembly.Import;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import dev.conjugo.sparse.internal.ordering.Permutation;
import dev.conjugo.sparse.internal.ordering.ReverseCuthillMcKee;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An immutable matrix in compressed sparse row form, with each row's columns ascending and distinct.
 *
 * <p>The pattern of a sum or a product follows from those of its operands, and entries that cancel stay stored, so a solver can be refreshed with the same expression of new values. Large ones run on every core, or on the {@code ForkJoinPool} that the caller runs in, with the same bits. A result that overflows throws {@link IllegalArgumentException}.
 */
public final class CsrMatrix implements SparseMatrix {
    final Csr arrays;

    CsrMatrix(Csr arrays) {
        this.arrays = arrays;
    }

    /**
     * Copies CSR arrays. Row i holds the entries from {@code rowPointers[i]} up to {@code rowPointers[i + 1]}, in any
     * order; duplicates add in the order given. The other two arrays may have spare room at the end. If the arrays hold
     * one triangle of a symmetric matrix, follow this with {@link #mirrorTriangle}.
     *
     * @throws IllegalArgumentException naming the row, if the pointers do not rise from 0, an index is outside the
     *     matrix or a value is not finite
     */
    public static CsrMatrix fromCsr(int rows, int columns, int[] rowPointers, int[] columnIndices, double[] values) {
        return new CsrMatrix(Import.fromCsr(rows, columns, rowPointers, columnIndices, values));
    }

    /** Copies compressed sparse column arrays, by the rules of {@link #fromCsr}. */
    public static CsrMatrix fromCsc(int rows, int columns, int[] columnPointers, int[] rowIndices, double[] values) {
        return new CsrMatrix(Import.fromCsc(rows, columns, columnPointers, rowIndices, values));
    }

    /**
     * Copies entries in any order from three arrays of one length. Duplicates add in the order given.
     *
     * @throws IllegalArgumentException if the lengths differ, a position is outside the matrix or a value is not finite
     */
    public static CsrMatrix fromTriplets(
            int rows, int columns, int[] rowIndices, int[] columnIndices, double[] values) {
        return new CsrMatrix(Import.fromTriplets(rows, columns, rowIndices, columnIndices, values));
    }

    /** Returns the identity with this many rows. */
    public static CsrMatrix identity(int size) {
        double[] ones = new double[Csr.checkedSize(size, "size")];
        Arrays.fill(ones, 1);
        return new CsrMatrix(Csr.ofDiagonal(ones));
    }

    /** Returns the square matrix with a copy of this diagonal, zeros included. */
    public static CsrMatrix ofDiagonal(double[] diagonal) {
        return new CsrMatrix(Csr.ofDiagonal(finite(diagonal, requireNonNull(diagonal, "diagonal").length, "diagonal")
                .clone()));
    }

    /**
     * Assembles a matrix from rows of blocks, in which null is a block of zeros.
     *
     * @throws IllegalArgumentException if the blocks' sizes disagree, or a block row or column is all null
     */
    public static CsrMatrix ofBlocks(@Nullable SparseMatrix[][] blocks) {
        @Nullable Csr[][] parts = new @Nullable Csr[requireNonNull(blocks, "blocks").length][];
        for (int r = 0; r < parts.length; r++) {
            parts[r] = new @Nullable Csr[requireNonNull(blocks[r], "blocks[" + r + "]").length];
            for (int c = 0; c < parts[r].length; c++) {
                SparseMatrix block = blocks[r][c];
                parts[r][c] = block == null ? null : block.toCsr().arrays;
            }
        }
        return new CsrMatrix(Submatrices.assemble(parts));
    }

    /** Returns α A + β B, for matrices of one shape and any patterns. */
    public static CsrMatrix sum(double alpha, SparseMatrix a, double beta, SparseMatrix b) {
        Arguments.requireFinite(alpha, "alpha");
        Arguments.requireFinite(beta, "beta");
        Csr first = arrays(a, "a");
        Csr second = arrays(b, "b");
        Arguments.requireShape(second, first.rows(), first.columns(), "b");
        try (ForkJoinExecutor threads = ForkJoinExecutor.forCaller((long) first.entries() + second.entries())) {
            return new CsrMatrix(SparseSum.of(alpha, first, beta, second, threads));
        }
    }

    @Override
    public int rows() {
        return arrays.rows();
    }

    @Override
    public int columns() {
        return arrays.columns();
    }

    @Override
    public int nonzeros() {
        return arrays.entries();
    }

    @Override
    public double get(int row, int column) {
        Arguments.requireInside(row, column, rows(), columns());
        return arrays.get(row, column);
    }

    @Override
    public double[] diagonal() {
        return arrays.diagonal();
    }

    @Override
    public void multiply(double[] x, double[] y) {
        Arguments.requireProduct(rows(), columns(), x, y);
        arrays.multiply(x, y, 0, rows());
    }

    @Override
    public CsrMatrix toCsr() {
        return this;
    }

    /** Returns Aᵀ x in a new array, by a plain loop on the calling thread. */
    public double[] multiplyTransposed(double[] x) {
        Arguments.requireLength(x, rows(), "x");
        double[] y = new double[columns()];
        arrays.multiplyTransposed(x, y);
        return y;
    }

    /** Returns this matrix times a number. */
    public CsrMatrix scale(double factor) {
        Arguments.requireFinite(factor, "factor");
        double[] factors = new double[rows()];
        Arrays.fill(factors, factor);
        return scaleRows(factors);
    }

    /** Returns this matrix with row i multiplied by {@code factors[i]}. */
    public CsrMatrix scaleRows(double[] factors) {
        return computed(0, threads -> SparseProduct.scaled(finite(factors, rows(), "factors"), arrays, null));
    }

    /** Returns this matrix with column j multiplied by {@code factors[j]}. */
    public CsrMatrix scaleColumns(double[] factors) {
        return computed(0, threads -> SparseProduct.scaled(null, arrays, finite(factors, columns(), "factors")));
    }

    /** Returns the product A B of this matrix A and another. */
    public CsrMatrix times(SparseMatrix b) {
        Csr right = arrays(b, "b");
        Arguments.requireShape(right, columns(), right.columns(), "b");
        return computed(SparseProduct.cost(nonzeros(), right), threads -> SparseProduct.of(arrays, right, threads));
    }

    /** Returns the Gram matrix AᵀA, which is symmetric to the last bit. */
    public CsrMatrix gram() {
        return computed(
                SparseProduct.cost(nonzeros(), arrays),
                threads -> SparseProduct.of(Transpose.of(arrays, threads), arrays, threads));
    }

    /** Returns the Galerkin product PᵀAP of this square matrix A. */
    public CsrMatrix galerkin(SparseMatrix p) {
        Arguments.requireSquare(rows(), columns());
        Csr prolongator = arrays(p, "p");
        Arguments.requireShape(prolongator, rows(), prolongator.columns(), "p");
        return computed(
                SparseProduct.cost(nonzeros(), prolongator),
                threads -> SparseProduct.galerkin(arrays, prolongator, threads));
    }

    /** Returns the Kronecker product A ⊗ B of this matrix A and another, whose block (i, j) is aᵢⱼ B. */
    public CsrMatrix kronecker(SparseMatrix b) {
        Csr right = arrays(b, "b");
        return computed(
                (long) nonzeros() * right.entries(), threads -> SparseProduct.kronecker(arrays, right, threads));
    }

    /** Returns the matrix whose entry (i, j) is entry ({@code rows[i]}, {@code columns[j]}) here. Indices may repeat. */
    public CsrMatrix submatrix(int[] rows, int[] columns) {
        int[] is = Arguments.checkedIndices(rows, rows(), "rows");
        int[] js = Arguments.checkedIndices(columns, columns(), "columns");
        return computed(
                (long) is.length * nonzeros() / Math.max(1, rows()),
                threads -> Submatrices.select(arrays, is, js, threads));
    }

    private static Csr arrays(SparseMatrix matrix, String name) {
        return requireNonNull(matrix, name).toCsr().arrays;
    }

    private static double[] finite(double[] vector, int length, String name) {
        Arguments.requireLength(vector, length, name);
        Arguments.requireFinite(vector, name);
        return vector;
    }

    /** Runs an operation that touches about this many entries. */
    private static CsrMatrix computed(long work, Function<Executor, Csr> operation) {
        try (ForkJoinExecutor threads = ForkJoinExecutor.forCaller(work)) {
            return new CsrMatrix(Arguments.requireFinite(operation.apply(threads), threads));
        }
    }

    /** Returns the transpose. */
    public CsrMatrix transpose() {
        return new CsrMatrix(Transpose.of(arrays, Executor.SERIAL));
    }

    /**
     * Returns the symmetric matrix of which this is the upper or the lower triangle, diagonal included.
     *
     * @throws IllegalArgumentException if the matrix is not square, or stores entries on both sides of the diagonal
     */
    public CsrMatrix mirrorTriangle() {
        Arguments.requireSquare(rows(), columns());
        return new CsrMatrix(Transpose.mirrorTriangle(arrays));
    }

    /**
     * Returns a matrix that shares this one's pattern and has a copy of {@code values}. They are in the order of {@link
     * #values()}, which is that of imported CSR arrays only if those were sorted and free of duplicates.
     *
     * @throws IllegalArgumentException unless there is one finite value for each stored entry
     */
    public CsrMatrix withValues(double[] values) {
        Arguments.requireLength(values, nonzeros(), "values");
        return new CsrMatrix(Arguments.requireFinite(arrays.withValues(values.clone())));
    }

    /**
     * Returns whether the matrix is square and every |aij - aji| is at most {@code relativeTolerance} times the largest
     * of |aij|, |aji| and √|aii ajj|. Units do not matter, and rounding noise around a cancelled entry passes.
     *
     * @throws IllegalArgumentException if the tolerance is negative or not finite
     */
    public boolean isSymmetric(double relativeTolerance) {
        if (relativeTolerance < 0 || !Double.isFinite(relativeTolerance)) {
            throw new IllegalArgumentException(
                    "relativeTolerance must be finite and not negative, but is " + relativeTolerance);
        }
        return rows() == columns()
                && Symmetry.of(arrays, relativeTolerance, Executor.SERIAL).withinTolerance();
    }

    /** Returns the largest distance |i - j| of a stored entry from the diagonal. */
    public int bandwidth() {
        return arrays.bandwidth();
    }

    /**
     * Returns an order for {@link #permute} that brings the entries near the diagonal: reverse Cuthill-McKee on the
     * pattern of A + Aᵀ, with rows of more than 10 √n entries last.
     *
     * @throws IllegalArgumentException if the matrix is not square
     */
    public int[] reverseCuthillMcKee() {
        Arguments.requireSquare(rows(), columns());
        boolean symmetric = Symmetry.of(arrays, 0, Executor.SERIAL).exact();
        return ReverseCuthillMcKee.order(
                symmetric
                        ? arrays
                        : SparseSum.of(0, arrays, 0, Transpose.of(arrays, Executor.SERIAL), Executor.SERIAL));
    }

    /**
     * Renumbers rows and columns alike: entry (i, j) of the result is entry ({@code order[i]}, {@code order[j]}) here.
     *
     * @throws IllegalArgumentException if the matrix is not square, or {@code order} does not list each row once
     */
    public CsrMatrix permute(int[] order) {
        Arguments.requireSquare(rows(), columns());
        Arguments.requireLength(order, rows(), "order");
        return new CsrMatrix(Permutation.permute(arrays, order, Executor.SERIAL));
    }

    /** Returns a copy of the row pointers: row i holds the entries from element i up to element i + 1. */
    public int[] rowPointers() {
        return arrays.start().clone();
    }

    /** Returns a copy of the column of each entry. */
    public int[] columnIndices() {
        return arrays.column().clone();
    }

    /** Returns a copy of the value of each entry. */
    public double[] values() {
        return arrays.value().clone();
    }

    /** Two matrices are equal when they have the same shape, the same stored positions and the same bits in each. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CsrMatrix that
                && arrays.hasPatternOf(that.arrays)
                && Arrays.equals(arrays.value(), that.arrays.value());
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(arrays.column()) + Arrays.hashCode(arrays.value());
    }

    @Override
    public String toString() {
        return "CsrMatrix[" + rows() + " x " + columns() + ", " + nonzeros() + " entries]";
    }
}
