package dev.conjugo.internal.linear.precondition.relaxation;

import dev.conjugo.internal.dense.InnerProduct;
import dev.conjugo.internal.dense.Ldlt;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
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

    public BlockJacobi(LinearSystem system) {
        this.rows = system.csr().rows();
        this.size = blockSize(system);
        this.grain = size * Math.max(1, CHUNK_WORK / (size * size));
        this.executor = system.executor();
        this.inverses = new double[Executor.chunks(rows, grain)][];
        Arrays.setAll(inverses, chunk -> new double[Math.min(grain, rows - chunk * grain) * size]);
        invertBlocks(system);
    }

    private static int blockSize(LinearSystem system) {
        if (system.unknowns().blockSize() > 0) {
            return system.unknowns().blockSize();
        }
        int detected = system.sparsity().blockSize();
        return detected > 1 ? detected : DEFAULT_SIZE;
    }

    @Override
    public void apply(double[] r, double[] z) {
        input = r;
        output = z;
        executor.run(inverses.length, multiply);
    }

    @Override
    public PreparedPreconditioner refreshed(LinearSystem system) {
        invertBlocks(system);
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

    /** A row with no usable pivot is decoupled from the rows before it, and keeps Jacobi's weight. */
    private void invertBlocks(LinearSystem system) {
        double[] weights = new Jacobi(system).weights();
        executor.ranges(rows, grain, (from, to, worker) -> {
            double[][] block = new double[size][size];
            Ldlt factors = new Ldlt(block, InnerProduct::termByTerm);
            for (int first = from; first < to; first += size) {
                int offset = first;
                int n = Math.min(size, to - first);
                factors.load(system.csr(), offset, n);
                factors.factor(n, (i, pivot) -> {
                    if (pivot * weights[offset + i] > SINGULAR && Double.isFinite(1 / pivot)) {
                        return 1 / pivot;
                    }
                    Arrays.fill(block[i], 0);
                    return weights[offset + i];
                });
                factors.invert(inverses[from / grain], (first - from) * size, size);
            }
        });
    }

    /** Describes block Jacobi. */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(0, Requirement.ENTRIES, Requirement.SYMMETRY, Requirement.POSITIVE_DIAGONAL);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return new BlockJacobi(system);
        }
    }
}
