package dev.conjugo.mpi;

import static java.util.Objects.requireNonNull;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.mpi.internal.matrix.Distribution;
import dev.conjugo.mpi.internal.matrix.MarketParts;
import dev.conjugo.mpi.internal.matrix.RankNodes;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.generator.Family;
import dev.conjugo.sparse.internal.generator.Generator;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.problem.Problem;
import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An immutable square matrix of which each rank holds consecutive rows, in rank order. A rank may hold none. A vector is
 * distributed in the same way: on each rank it is a {@code double[]} of {@link #localRows} entries.
 */
public final class DistributedMatrix {
    private final Group group;
    private final RowBlock rowBlock;
    private final long nonzeros;

    /** Collective. */
    private DistributedMatrix(Group group, RowBlock rowBlock) {
        this.group = group;
        this.rowBlock = rowBlock;
        this.nonzeros = (long) group.sum(rowBlock.csr().entries());
    }

    private static DistributedMatrix of(Group group, Supplier<RowBlock> rowBlock) {
        return group.together(() -> new DistributedMatrix(group, rowBlock.get()));
    }

    /**
     * Copies each rank's rows, in compressed sparse row form. Columns may come in any order, and duplicates are summed.
     *
     * @param rowPointers where each of this rank's rows starts, from 0, and then the number of its entries
     * @param columnIndices the columns in the whole matrix, from 0
     */
    public static DistributedMatrix fromRows(
            Communicator communicator, int[] rowPointers, long[] columnIndices, double[] values) {
        Group group = communicator.group();
        return of(
                group,
                () -> Distribution.fromRows(
                        group,
                        requireNonNull(rowPointers, "rowPointers"),
                        requireNonNull(columnIndices, "columnIndices"),
                        values));
    }

    /** Generates a problem, each rank making only its even share of the rows. */
    public static DistributedMatrix generate(Communicator communicator, Problem problem, int size) {
        Group group = communicator.group();
        return of(group, () -> {
            group.requireSame(problem + ":" + size, "the problem");
            Generator generator = Family.valueOf(problem.name()).generator(size);
            Partition rows = Partition.even(group, generator.rows(), problem.blockSize());
            return RowBlock.of(rows, generator.range(rows.first(), rows.first(group.rank() + 1)));
        });
    }

    /**
     * Deals out even shares of a matrix that rank 0 holds.
     *
     * @param whole the matrix, which only rank 0 need give
     * @param blockSize how many consecutive rows must stay on one rank, or 0 to find that from the pattern
     */
    public static DistributedMatrix scatter(Communicator communicator, @Nullable SparseMatrix whole, int blockSize) {
        Group group = communicator.group();
        return of(
                group,
                () -> scatter(
                        group, group.rank() == 0 ? CsrBridge.arrays(requireNonNull(whole, "whole")) : null, blockSize));
    }

    /**
     * Reads any file that {@link MatrixFiles} does, and deals out even shares. If it is an uncompressed Matrix Market
     * file that every rank can open, each reads a part, and none holds all of it. Otherwise rank 0 reads it whole.
     *
     * @param blockSize how many consecutive rows must stay on one rank, or 0 for nodes of up to 6 unknowns
     * @throws IllegalArgumentException if the file is missing, or cannot be read as a square matrix
     */
    public static DistributedMatrix read(Communicator communicator, Path file, int blockSize) {
        Group group = communicator.group();
        return of(group, () -> {
            group.requireSame(String.valueOf(blockSize), "blockSize");
            MarketParts parts = blockSize < 0 ? null : MarketParts.read(group, requireNonNull(file, "file"), blockSize);
            try {
                return parts != null
                        ? parts.rows()
                        : scatter(
                                group, group.rank() == 0 ? CsrBridge.arrays(MatrixFiles.read(file)) : null, blockSize);
            } catch (IOException e) {
                throw new IllegalArgumentException(
                        e instanceof NoSuchFileException ? file + ": no such file" : e.getMessage(), e);
            }
        });
    }

    private static RowBlock scatter(Group group, @Nullable Csr a, int blockSize) {
        long[] shape = group.gather(a == null ? new long[0] : shape(a, blockSize))[0];
        return Distribution.scatter(group, a, Partition.even(group, shape[0], (int) shape[1]));
    }

    private static long[] shape(Csr a, int blockSize) {
        Arguments.requireSquare(a.rows(), a.columns());
        if (blockSize < 0 || (blockSize > 0 && a.rows() % blockSize != 0)) {
            throw new IllegalArgumentException("blockSize " + blockSize + " does not divide the " + a.rows() + " rows");
        }
        return new long[] {a.rows(), blockSize > 0 ? blockSize : BlockPattern.blockSize(a)};
    }

    Group group() {
        return group;
    }

    RowBlock rowBlock() {
        return rowBlock;
    }

    /** Returns the rows of the whole matrix. */
    public long rows() {
        return rowBlock.rows().total();
    }

    /** Returns the stored entries of the whole matrix. */
    public long nonzeros() {
        return nonzeros;
    }

    /** Returns the number of this rank's first row in the whole matrix, from 0. */
    public long firstRow() {
        return rowBlock.rows().first();
    }

    /** Returns how many rows this rank holds. */
    public int localRows() {
        return rowBlock.rows().size();
    }

    /** Returns this rank's part of A x, by a plain loop that suits occasional use. */
    public double[] multiply(double[] x) {
        return group.together(() -> {
            Arguments.requireLength(x, localRows(), "x");
            double[] y = new double[x.length];
            rowBlock.csr().multiply(new RankNodes(group, rowBlock.columns()).extend(x, 1), y, 0, y.length);
            return y;
        });
    }

    /** Returns this rank's part of a vector that only rank 0 need give. */
    public double[] scatterVector(double @Nullable [] whole) {
        return group.together(() -> Distribution.scatter(group, whole, rowBlock.rows()));
    }

    /** Returns the whole of a distributed vector on rank 0, and an empty array on the others. */
    public double[] gatherVector(double[] part) {
        return group.together(() -> Distribution.gather(group, part, rowBlock.rows()));
    }
}
