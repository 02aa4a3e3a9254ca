package dev.conjugo.internal.linear.precondition.relaxation;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.simd.internal.layout.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** The inverses of the dense blocks on the diagonal of a symmetric matrix. The last block may be smaller. */
public final class BlockJacobi implements PreparedPreconditioner {
    /** Rows in a block where the pattern shows none. Each more costs 8 bytes a row in every iteration. */
    private static final int DEFAULT_SIZE = 4;

    /** The share of its diagonal entry below which a pivot marks a block as singular or indefinite. */
    private static final double SINGULAR = 1e-10;

    /** Entries of the inverses in one chunk. */
    private static final int CHUNK_WORK = 16_384;

    private final int rows;
    private final int size;
    private final int grain;
    private final Executor executor;

    /** For each chunk, its rows of the inverses, {@code size} entries apart. */
    private final double[][] inverses;

    private final Executor.Chunk multiply = (chunk, worker) -> multiply(chunk);
    private double[] input = {};
    private double[] output = {};

    public BlockJacobi(StoredMatrix matrix) {
        this.rows = matrix.csr().rows();
        this.size = blockSize(matrix);
        this.grain = size * Math.max(1, CHUNK_WORK / (size * size));
        this.executor = matrix.engine().executor();
        this.inverses = new double[Executor.chunks(rows, grain)][];
        Arrays.setAll(inverses, chunk -> new double[Math.min(grain, rows - chunk * grain) * size]);
        invertBlocks(matrix);
    }

    private static int blockSize(StoredMatrix matrix) {
        if (matrix.blockSize() > 0) {
            return matrix.blockSize();
        }
        int detected = BlockPattern.blockSize(matrix.csr());
        return detected > 1 ? detected : DEFAULT_SIZE;
    }

    @Override
    public void apply(double[] r, double[] z) {
        input = r;
        output = z;
        executor.run(inverses.length, multiply);
    }

    @Override
    public PreparedPreconditioner refreshed(StoredMatrix matrix) {
        invertBlocks(matrix);
        return this;
    }

    private void multiply(int chunk) {
        double[] inverse = inverses[chunk];
        double[] r = input;
        double[] z = output;
        int from = chunk * grain;
        int to = from + Math.min(grain, rows - from);
        for (int first = from; first < to; first += size) {
            int m = Math.min(size, to - first);
            for (int i = 0, k = (first - from) * size; i < m; i++, k += size) {
                double sum = 0;
                for (int j = 0; j < m; j++) {
                    sum += inverse[k + j] * r[first + j];
                }
                z[first + i] = sum;
            }
        }
    }

    private void invertBlocks(StoredMatrix matrix) {
        double[] weights = new Jacobi(matrix.diagonal(), matrix.space()).weights();
        executor.ranges(rows, grain, (from, to, worker) -> {
            double[][] l = new double[size][size];
            double[] reciprocals = new double[size];
            for (int first = from; first < to; first += size) {
                int m = Math.min(size, to - first);
                load(matrix.csr(), first, m, l);
                factor(l, m, weights, first, reciprocals);
                invert(l, reciprocals, m, inverses[from / grain], (first - from) * size);
            }
        });
    }

    /** Copies the lower triangle of the block of m rows from {@code first}. */
    private static void load(Csr a, int first, int m, double[][] l) {
        for (int i = 0; i < m; i++) {
            Arrays.fill(l[i], 0);
            int found = a.find(first + i, first);
            int end = a.start()[first + i + 1];
            for (int k = found < 0 ? ~found : found; k < end && a.column()[k] <= first + i; k++) {
                l[i][a.column()[k] - first] = a.value()[k];
            }
        }
    }

    /** Factors the block as L D Lᵀ in place. A row with no usable pivot leaves the block, and keeps Jacobi's weight. */
    private static void factor(double[][] l, int m, double[] weights, int first, double[] reciprocals) {
        for (int i = 0; i < m; i++) {
            double[] row = l[i];
            for (int j = 1; j < i; j++) {
                for (int k = 0; k < j; k++) {
                    row[j] -= row[k] * l[j][k];
                }
            }
            double pivot = row[i];
            for (int j = 0; j < i; j++) {
                double entry = row[j];
                row[j] = entry * reciprocals[j];
                pivot -= entry * row[j];
            }
            if (pivot * weights[first + i] > SINGULAR && Double.isFinite(1 / pivot)) {
                reciprocals[i] = 1 / pivot;
            } else {
                Arrays.fill(row, 0);
                reciprocals[i] = weights[first + i];
            }
        }
    }

    /** Forms L⁻ᵀ D⁻¹ L⁻¹, exactly symmetric, overwriting L with its inverse. */
    private void invert(double[][] l, double[] reciprocals, int m, double[] inverse, int offset) {
        for (int i = 0; i < m; i++) {
            for (int j = 0; j < i; j++) {
                double sum = 0;
                for (int k = j; k < i; k++) {
                    sum -= l[i][k] * l[k][j];
                }
                l[i][j] = sum;
            }
            l[i][i] = 1;
        }
        for (int i = 0; i < m; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = i; k < m; k++) {
                    sum += l[k][i] * reciprocals[k] * l[k][j];
                }
                inverse[offset + i * size + j] = sum;
                inverse[offset + j * size + i] = sum;
            }
        }
    }
}
