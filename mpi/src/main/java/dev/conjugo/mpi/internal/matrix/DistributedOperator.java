package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.stream.IntStream;

/**
 * Products with a distributed matrix. The rank's own block runs on its fast layout while the halo travels, and the rows
 * that have ghost columns then add their share. Only a square matrix has {@link #applyAndDot}.
 */
public final class DistributedOperator implements Operator {
    /** Boundary rows in a chunk: enough to pay for handing it out. */
    private static final int GRAIN = 4096;

    private final Group group;
    private final Executor executor;
    private final Halo halo;
    private final ParallelMatrix own;
    private final int[] boundary;

    /** The ghost block, with only the rows in {@link #boundary}. */
    private final Csr outer;

    private final double[] partial;
    private final Executor.Chunk addGhosts = this::addGhosts;
    private double[] x = {};
    private double[] y = {};
    private double[] ghosts = {};
    private boolean withDot;

    public DistributedOperator(Group group, RowBlock rowBlock, Engine engine) {
        this(group, rowBlock, rowBlock.ownBlock(), false, engine);
    }

    /** Pass {@code symmetric} only if the row block's own block is so to the last bit. */
    public DistributedOperator(Group group, RowBlock rowBlock, Csr ownBlock, boolean symmetric, Engine engine) {
        Engine sized = engine.sizedFor(ParallelMatrix.work(rowBlock.csr()));
        Csr all = rowBlock.ghostBlock();
        this.group = group;
        this.executor = sized.executor();
        this.own = new ParallelMatrix(ownBlock, symmetric, sized);
        this.boundary = IntStream.range(0, all.rows())
                .filter(i -> all.start()[i] < all.start()[i + 1])
                .toArray();
        int[] start = new int[boundary.length + 1];
        for (int b = 0; b < boundary.length; b++) {
            start[b + 1] = all.start()[boundary[b] + 1];
        }
        this.outer = new Csr(boundary.length, all.columns(), start, all.column(), all.value());
        this.partial = new double[Executor.chunks(boundary.length, GRAIN)];
        this.halo = new Halo(group, rowBlock);
    }

    public ParallelMatrix own() {
        return own;
    }

    @Override
    public void apply(double[] x, double[] y) {
        multiply(x, y, false);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        return group.sum(multiply(x, y, true));
    }

    private double multiply(double[] input, double[] output, boolean dot) {
        x = input;
        y = output;
        withDot = dot;
        double sum = 0;
        halo.start(x);
        try {
            if (dot) {
                sum = own.applyAndDot(x, y);
            } else {
                own.apply(x, y);
            }
        } finally {
            ghosts = halo.finish();
        }
        executor.run(partial.length, addGhosts);
        for (double part : partial) {
            sum += part;
        }
        return sum;
    }

    private void addGhosts(int chunk, int worker) {
        int[] start = outer.start();
        int[] column = outer.column();
        double[] value = outer.value();
        double dot = 0;
        for (int b = chunk * GRAIN, end = Math.min(boundary.length, b + GRAIN); b < end; b++) {
            double sum = 0;
            for (int k = start[b]; k < start[b + 1]; k++) {
                sum += value[k] * ghosts[column[k]];
            }
            y[boundary[b]] += sum;
            if (withDot) {
                dot += x[boundary[b]] * sum;
            }
        }
        partial[chunk] = dot;
    }
}
