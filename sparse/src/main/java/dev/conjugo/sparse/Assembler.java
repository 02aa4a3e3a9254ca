package dev.conjugo.sparse;

import dev.conjugo.sparse.internal.assembly.Connectivity;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.Objects;

/**
 * Sums element matrices into a square matrix whose pattern is fixed. Unknown c of node p is row
 * {@code p * unknownsPerNode + c}, and an element matrix is ordered the same way, node by node.
 *
 * <p>Values add in the order given. Clearing and filling again allocates nothing, and a call that is refused changes
 * nothing. Not thread-safe.
 */
public final class Assembler {
    /** The pattern, shared with every matrix made here, and the sums, shared with none. */
    private final Csr sums;

    private final int unknownsPerNode;

    /** For each pair of an element's nodes, how far into the first one's rows the second one's columns begin. */
    private int[] offsets = new int[0];

    private Assembler(Csr sums, int unknownsPerNode) {
        this.sums = sums;
        this.unknownsPerNode = unknownsPerNode;
    }

    /**
     * Starts from zero, on the pattern of a mesh: the diagonal, and all pairs of unknowns that share an element.
     *
     * @param elements the nodes of each element; elements may differ in size
     * @throws IllegalArgumentException naming the element, if a node is not from 0 to {@code nodes - 1}
     */
    public static Assembler forElements(int nodes, int unknownsPerNode, int[][] elements) {
        return new Assembler(Connectivity.of(nodes, elements).pattern(unknownsPerNode), unknownsPerNode);
    }

    /** As {@link #forElements(int, int, int[][])}, for elements of one size that follow each other in one array. */
    public static Assembler forElements(int nodes, int unknownsPerNode, int[] connectivity, int nodesPerElement) {
        return new Assembler(
                Connectivity.of(nodes, connectivity, nodesPerElement).pattern(unknownsPerNode), unknownsPerNode);
    }

    /**
     * Starts from zero, on the pattern of a matrix. Each row is a node with one unknown.
     *
     * @throws IllegalArgumentException if the matrix is not square
     */
    public static Assembler forPattern(SparseMatrix matrix) {
        Csr pattern = Objects.requireNonNull(matrix, "matrix").toCsr().arrays;
        Arguments.requireSquare(pattern.rows(), pattern.columns());
        return new Assembler(pattern.withValues(new double[pattern.entries()]), 1);
    }

    /** Returns the number of rows, which is that of the columns and of the unknowns. */
    public int rows() {
        return sums.rows();
    }

    /**
     * Adds {@code value} to one entry.
     *
     * @throws IllegalArgumentException if the entry is not in the pattern or the value is not finite
     */
    public Assembler add(int row, int column, double value) {
        Arguments.requireInside(row, column, rows(), rows());
        Arguments.requireFinite(value, row, column);
        sums.value()[position(row, column)] += value;
        return this;
    }

    /**
     * Adds an element matrix, which has a row and a column for each unknown of {@code nodes}.
     *
     * @throws IllegalArgumentException if it has another shape or is not finite, or the pattern does not join the nodes
     */
    public Assembler addElement(int[] nodes, double[][] matrix) {
        int order = locate(nodes);
        if (Objects.requireNonNull(matrix, "matrix").length != order) {
            throw new IllegalArgumentException("matrix must have " + order + " rows, but has " + matrix.length);
        }
        for (int r = 0; r < order; r++) {
            Arguments.requireLength(matrix[r], order, "each row of matrix");
            requireFiniteRow(matrix[r], 0, r, order);
        }
        for (int p = 0, r = 0; p < nodes.length; p++) {
            for (int c = 0; c < unknownsPerNode; c++, r++) {
                addRow(nodes, p, c, matrix[r], 0);
            }
        }
        return this;
    }

    /** As {@link #addElement(int[], double[][])}, for a matrix whose rows follow each other in one array. */
    public Assembler addElement(int[] nodes, double[] matrix) {
        int order = locate(nodes);
        Arguments.requireLength(matrix, Csr.checkedSize((long) order * order, "an element's entries"), "matrix");
        for (int r = 0; r < order; r++) {
            requireFiniteRow(matrix, r * order, r, order);
        }
        for (int p = 0, r = 0; p < nodes.length; p++) {
            for (int c = 0; c < unknownsPerNode; c++, r++) {
                addRow(nodes, p, c, matrix, r * order);
            }
        }
        return this;
    }

    /**
     * Adds {@code factor} times a whole matrix, as in M + Δt K.
     *
     * @throws IllegalArgumentException if the matrix has another shape or an entry outside the pattern, or the factor
     *     is not finite
     */
    public Assembler addMatrix(double factor, CsrMatrix matrix) {
        Csr term = Objects.requireNonNull(matrix, "matrix").arrays;
        if (term.rows() != rows() || term.columns() != rows()) {
            throw new IllegalArgumentException(
                    "matrix must be " + rows() + " x " + rows() + ", but is " + term.rows() + " x " + term.columns());
        }
        if (!Double.isFinite(factor)) {
            throw new IllegalArgumentException("factor is " + factor + "; it must be finite");
        }
        boolean aligned = sums.hasPatternOf(term);
        for (int i = 0; i < rows() && !aligned; i++) {
            for (int k = term.start()[i]; k < term.start()[i + 1]; k++) {
                position(i, term.column()[k]);
            }
        }
        for (int i = 0; i < rows(); i++) {
            for (int k = term.start()[i]; k < term.start()[i + 1]; k++) {
                sums.value()[aligned ? k : position(i, term.column()[k])] += factor * term.value()[k];
            }
        }
        return this;
    }

    /** Sets every value to zero, and keeps the pattern. */
    public Assembler clear() {
        Arrays.fill(sums.value(), 0);
        return this;
    }

    /**
     * Returns the sums so far. The matrix shares the pattern and has its own values, so later calls do not change it.
     *
     * @throws IllegalArgumentException if a sum has overflowed
     */
    public CsrMatrix toMatrix() {
        Arguments.requireFinite(sums);
        return new CsrMatrix(sums.withValues(sums.value().clone()));
    }

    /**
     * Returns the sums so far with some unknowns fixed: {@link DirichletSystem#of} on {@link #toMatrix}, with one copy
     * of the values fewer. The assembler is not changed.
     */
    public DirichletSystem toDirichletSystem(int[] fixedRows) {
        Arguments.requireFinite(sums);
        return new DirichletSystem(sums, fixedRows);
    }

    /** Fills {@link #offsets}, and returns the order of the element's matrix. */
    private int locate(int[] nodes) {
        int count = Objects.requireNonNull(nodes, "nodes").length;
        int known = rows() / unknownsPerNode;
        for (int p = 0; p < count; p++) {
            if (nodes[p] < 0 || nodes[p] >= known) {
                throw new IllegalArgumentException(
                        "nodes[" + p + "] is " + nodes[p] + ", but the " + known + " nodes count from 0");
            }
        }
        int pairs = Csr.checkedSize((long) count * count, "an element's pairs of nodes");
        if (offsets.length < pairs) {
            offsets = new int[pairs];
        }
        for (int p = 0; p < count; p++) {
            int row = nodes[p] * unknownsPerNode;
            for (int q = 0; q < count; q++) {
                int k = sums.find(row, nodes[q] * unknownsPerNode);
                if (k < 0) {
                    throw new IllegalArgumentException(
                            "the pattern does not join node " + nodes[p] + " to node " + nodes[q]);
                }
                offsets[p * count + q] = k - sums.start()[row];
            }
        }
        return count * unknownsPerNode;
    }

    /** Adds the element's row for unknown c of its node p. All rows of a node have the same columns. */
    private void addRow(int[] nodes, int p, int c, double[] source, int from) {
        double[] value = sums.value();
        int rowStart = sums.start()[nodes[p] * unknownsPerNode + c];
        for (int q = 0, next = from; q < nodes.length; q++) {
            int at = rowStart + offsets[p * nodes.length + q];
            for (int k = at; k < at + unknownsPerNode; k++) {
                value[k] += source[next++];
            }
        }
    }

    private static void requireFiniteRow(double[] source, int from, int row, int order) {
        for (int c = 0; c < order; c++) {
            if (!Double.isFinite(source[from + c])) {
                throw new IllegalArgumentException("the element matrix has " + source[from + c] + " at its row " + row
                        + ", column " + c + "; it must be finite");
            }
        }
    }

    private int position(int row, int column) {
        int k = sums.find(row, column);
        if (k < 0) {
            throw new IllegalArgumentException("row " + row + ", column " + column + " is not in the pattern");
        }
        return k;
    }
}
