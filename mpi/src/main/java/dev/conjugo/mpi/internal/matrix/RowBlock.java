package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.generator.RowRange;
import java.util.Arrays;

/** One rank's rows of a square matrix. Its own columns come first, and then the ghosts. */
public record RowBlock(ColumnMap columns, Csr csr) {
    /** Takes over the arrays of rows whose columns may come in any order and more than once. */
    public static RowBlock of(Partition rows, RowRange range) {
        long[] wide = range.column();
        ColumnMap columns = ColumnMap.ownFirst(rows, new Ghosts().addAll(wide, 0, rows));
        int[] column = new int[wide.length];
        for (int k = 0; k < wide.length; k++) {
            column[k] = columns.local(wide[k]);
        }
        return new RowBlock(
                columns, Compression.fromRows(range.rows(), columns.size(), range.start(), column, range.value()));
    }

    public Partition rows() {
        return columns.owners;
    }

    /** Returns the same numbering with other entries. */
    public RowBlock with(Csr entries) {
        return new RowBlock(columns, entries);
    }

    /** Returns these rows with every unknown of a node among the ghosts, if any is. */
    public RowBlock withWholeNodes(int size) {
        if (columns.hasWholeNodes(size)) {
            return this;
        }
        ColumnMap whole = columns.ofNodes(size).ofUnknowns(size, rows());
        int[] renumbered = new int[columns.size()];
        Arrays.setAll(renumbered, j -> whole.local(columns.global(j)));
        int[] column = new int[csr.entries()];
        for (int k = 0; k < column.length; k++) {
            column[k] = renumbered[csr.column()[k]];
        }
        return new RowBlock(whole, new Csr(csr.rows(), whole.size(), csr.start(), column, csr.value()));
    }

    /** Returns this rank's rows of the transpose. Collective. */
    public RowBlock transposed(Group group, Executor executor) {
        Message[] packets = group.exchange(
                Packets.forOwners(BlockCsr.of(Transpose.of(csr, executor)), columns, columns.globals(), executor));
        return ofPackets(packets, rows(), executor);
    }

    static RowBlock ofPackets(Message[] packets, Partition rows, Executor executor) {
        ColumnMap columns = ColumnMap.ownFirst(rows, Packets.ghosts(packets, rows));
        return new RowBlock(
                columns,
                RowAssembly.of(packets, rows.size(), columns, 1, 1, executor).toCsr(executor));
    }

    public boolean hasPatternOf(RowBlock other) {
        return columns.hasColumnsOf(other.columns) && csr.hasPatternOf(other.csr);
    }
}
