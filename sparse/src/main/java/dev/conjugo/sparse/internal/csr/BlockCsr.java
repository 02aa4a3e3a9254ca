package dev.conjugo.sparse.internal.csr;

import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * A sparse matrix of dense blocks, one for each pair of coupled nodes. The pattern is that of the nodes, but the values
 * lie in the order of the scalar CSR form, so the two forms share them.
 *
 * @param rows block rows
 * @param columns block columns
 * @param height scalar rows in a block
 * @param width scalar columns in a block
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record BlockCsr(int rows, int columns, int height, int width, int[] start, int[] column, double[] value) {
    /** Blocks in a chunk of a pass over the rows: enough to pay for handing it out. */
    private static final int CHUNK_WORK = 60_000;

    /** Slots allowed per entry. Blocks emptier than this are not worth treating as blocks. */
    private static final int MAX_PADDING = 12;

    /** The values in a cache line. */
    private static final int CACHE_LINE = 64 / Double.BYTES;

    /** Views {@code a} in square blocks of this size, or of size 1 if they would be nearly empty. */
    public static BlockCsr of(Csr a, int size, Executor executor) {
        return size == 1 ? of(a) : of(a, BlockPattern.nodeGraph(a, size, executor), size, executor);
    }

    /** The same, given the pattern of those blocks. */
    public static BlockCsr of(Csr a, Csr nodes, int size, Executor executor) {
        if (size > 1) {
            long slots = (long) size * size * nodes.entries();
            if (slots <= Math.min(Csr.MAX_SIZE, (long) MAX_PADDING * a.entries())) {
                return new BlockCsr(nodes.rows(), nodes.columns(), size, size, nodes.start(), nodes.column(), a.value())
                        .withValuesOf(a, executor);
            }
        }
        return of(a);
    }

    /** Views {@code a} in blocks of one entry. */
    public static BlockCsr of(Csr a) {
        return new BlockCsr(a.rows(), a.columns(), 1, 1, a.start(), a.column(), a.value());
    }

    /** Returns this pattern with the values of {@code a}, which are copied only if it leaves some blocks part empty. */
    public BlockCsr withValuesOf(Csr a, Executor executor) {
        int slots = height * width * blocks();
        if (slots == a.entries()) {
            return withValues(a.value());
        }
        double[] padded = new double[slots];
        executor.ranges(rows, grain(), (from, to, worker) -> {
            for (int row = height * from; row < height * to; row++) {
                int i = row / height;
                BlockPattern.padRow(a, row, width, column, start[i], start[i + 1], padded, offset(row));
            }
        });
        return withValues(padded);
    }

    /** Returns the first block rows, on the same arrays. */
    public BlockCsr firstRows(int count) {
        return new BlockCsr(count, columns, height, width, start, column, value);
    }

    /** Returns where block row i leaves the leading square, whose columns are those below {@link #rows}. */
    public int endOfSquare(int i) {
        int k = start[i + 1];
        while (k > start[i] && column[k - 1] >= rows) {
            k--;
        }
        return k;
    }

    /** Returns the leading square of a matrix that is at least as wide as it is high. */
    public BlockCsr square(Executor executor) {
        if (columns == rows) {
            return this;
        }
        int[] kept = new int[rows + 1];
        for (int i = 0; i < rows; i++) {
            kept[i + 1] = kept[i] + endOfSquare(i) - start[i];
        }
        BlockCsr square = new BlockCsr(
                rows, rows, height, width, kept, new int[kept[rows]], new double[height * width * kept[rows]]);
        executor.ranges(rows, grain(), (from, to, worker) -> {
            for (int i = from, first = from; i < to; i++) {
                // Rows that lose nothing are copied together.
                if (square.length(i) < length(i) || i + 1 == to) {
                    System.arraycopy(column, start[first], square.column, kept[first], kept[i + 1] - kept[first]);
                    System.arraycopy(
                            value,
                            at(first, start[first]),
                            square.value,
                            square.at(first, kept[first]),
                            height * width * (kept[i] - kept[first]));
                    for (int r = 0; r < height; r++) {
                        System.arraycopy(
                                value,
                                offset(height * i + r),
                                square.value,
                                square.offset(height * i + r),
                                square.stride(i));
                    }
                    first = i + 1;
                }
            }
        });
        return square;
    }

    public BlockCsr withValues(double[] values) {
        return new BlockCsr(rows, columns, height, width, start, column, values);
    }

    /** Returns the scalar diagonal of a matrix of square blocks. */
    public double[] diagonal(Executor executor) {
        double[] diagonal = new double[height * rows];
        executor.ranges(rows, grain(), (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                copyDiagonal(i, diagonal);
            }
        });
        return diagonal;
    }

    /** Copies the diagonal entries of block row i to their places in {@code diagonal}, if its diagonal block is stored. */
    public void copyDiagonal(int i, double[] diagonal) {
        int k = Csr.firstFrom(column, start[i], start[i + 1], i);
        for (int r = 0; r < height && k < start[i + 1] && column[k] == i; r++) {
            diagonal[height * i + r] = value[at(i, k) + r * stride(i) + r];
        }
    }

    public boolean isScalar() {
        return height == 1 && width == 1;
    }

    public int blocks() {
        return start[rows];
    }

    public int length(int i) {
        return start[i + 1] - start[i];
    }

    /** Returns where the first scalar row of block k, of block row i, begins. */
    public int at(int i, int k) {
        return width * ((height - 1) * start[i] + k);
    }

    /** Returns where a scalar row begins, or for the one after the last, where they all end. */
    public int offset(int row) {
        int i = row / height;
        return i == rows ? height * width * blocks() : at(i, start[i]) + (row - height * i) * stride(i);
    }

    /** Returns the distance between the scalar rows of a block in block row i. */
    public int stride(int i) {
        return width * length(i);
    }

    /**
     * Loads one value from each cache line of the block rows {@code from <= i < to}. Java has no prefetch instruction, but in so short
     * a loop the cache misses overlap. The caller must store the result, or the compiler would remove the loads.
     */
    public long prefetch(int from, int to) {
        long bits = 0;
        for (int k = height * width * start[from], end = height * width * start[to]; k < end; k += CACHE_LINE) {
            bits ^= Double.doubleToRawLongBits(value[k]);
        }
        return bits;
    }

    /** Returns how many block rows make a chunk of a parallel pass. */
    public int grain() {
        return (int) Math.max(1, (long) CHUNK_WORK * rows / (value.length + rows + 1L));
    }

    public Csr toCsr(Executor executor) {
        if (isScalar()) {
            return new Csr(rows, columns, start, column, value);
        }
        int[] scalarStart = new int[height * rows + 1];
        int[] scalarColumn = new int[height * width * blocks()];
        executor.ranges(rows, grain(), (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                int first = at(i, start[i]);
                int stride = stride(i);
                for (int k = start[i], next = first; k < start[i + 1]; k++) {
                    for (int c = 0; c < width; c++) {
                        scalarColumn[next++] = width * column[k] + c;
                    }
                }
                for (int r = 0; r < height; r++) {
                    System.arraycopy(scalarColumn, first, scalarColumn, first + r * stride, stride);
                    scalarStart[height * i + r + 1] = first + (r + 1) * stride;
                }
            }
        });
        return new Csr(height * rows, width * columns, scalarStart, scalarColumn, value);
    }

    /** Returns the largest distance, in nodes, of a block from the diagonal. */
    public int bandwidth(Executor executor) {
        return bandwidth(false, executor);
    }

    /** Returns the bandwidth of the leading {@link #square}. */
    public int squareBandwidth(Executor executor) {
        return bandwidth(true, executor);
    }

    private int bandwidth(boolean ofSquare, Executor executor) {
        int[] widest = new int[executor.workers()];
        executor.ranges(rows, grain(), (from, to, worker) -> {
            int most = widest[worker];
            for (int i = from; i < to; i++) {
                int end = ofSquare ? endOfSquare(i) : start[i + 1];
                if (end > start[i]) {
                    most = Math.max(most, Math.max(i - column[start[i]], column[end - 1] - i));
                }
            }
            widest[worker] = most;
        });
        return Arrays.stream(widest).max().orElse(0);
    }
}
