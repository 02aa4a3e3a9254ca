package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.assembly.Import;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.generator.RowRange;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Brings callers' matrices and vectors onto the ranks, and vectors back. Every call is collective. */
public final class Distribution {
    private Distribution() {}

    /** Checks and copies a rank's rows, whose columns may come in any order and more than once. */
    public static RowBlock fromRows(Group group, int[] pointers, long[] columns, double[] values) {
        checkPointers(pointers, columns.length);
        Arguments.requireLength(values, columns.length, "values");
        Partition rows = Partition.of(group, pointers.length - 1);
        for (int i = 0; i < rows.size(); i++) {
            for (int k = pointers[i]; k < pointers[i + 1]; k++) {
                boolean inside = columns[k] >= 0 && columns[k] < rows.total();
                if (!inside || !Double.isFinite(values[k])) {
                    throw new IllegalArgumentException("the entry at row " + (rows.first() + i) + ", column "
                            + columns[k]
                            + (inside
                                    ? " is " + values[k] + "; it must be finite"
                                    : " lies outside a matrix of order " + rows.total() + ", counting from 0"));
                }
            }
        }
        RowBlock raw = RowBlock.of(rows, rows, new RowRange(rows.first(), pointers, columns, values));
        return raw.with(Import.fromCsr(
                rows.size(), raw.csr().columns(), pointers, raw.csr().column(), values));
    }

    private static void checkPointers(int[] pointers, int entries) {
        if (pointers.length == 0 || pointers[0] != 0 || pointers[pointers.length - 1] != entries) {
            throw new IllegalArgumentException(
                    "rowPointers must run from 0 to " + entries + ", the length of columnIndices");
        }
        for (int i = 1; i < pointers.length; i++) {
            if (pointers[i] < pointers[i - 1]) {
                throw new IllegalArgumentException("rowPointers[" + i + "] is less than the one before it");
            }
        }
    }

    /** Deals out rank 0's square matrix, one rank at a time so that it needs room for only one message. */
    public static RowBlock scatter(Group group, @Nullable Csr whole, Partition rows) {
        long[] mine = {};
        for (int r = 0; r < group.size(); r++) {
            long[][] messages = group.noMessages();
            if (whole != null) {
                messages[r] = Packets.pack(whole, (int) rows.first(r), (int) rows.first(r + 1), j -> j);
            }
            long[] received = group.exchange(messages)[0];
            mine = r == group.rank() ? received : mine;
        }
        return RowBlock.of(rows, rows, Packets.unpack(mine));
    }

    /** Returns this rank's part of rank 0's vector. */
    public static double[] scatter(Group group, double @Nullable [] whole, Partition rows) {
        long[][] messages = group.noMessages();
        if (group.rank() == 0) {
            Arguments.requireLength(Objects.requireNonNull(whole, "whole"), length(rows), "whole");
            Arrays.setAll(messages, r -> bits(whole, (int) rows.first(r), (int) rows.first(r + 1)));
        }
        return Arrays.stream(group.exchange(messages)[0])
                .mapToDouble(Double::longBitsToDouble)
                .toArray();
    }

    /** Returns the whole vector on rank 0, and an empty one elsewhere. */
    public static double[] gather(Group group, double[] part, Partition rows) {
        Arguments.requireLength(part, rows.size(), "part");
        int length = length(rows);
        double[] whole = new double[group.rank() == 0 ? length : 0];
        long[][] messages = group.noMessages();
        messages[0] = bits(part, 0, part.length);
        int at = 0;
        for (long[] message : group.exchange(messages)) {
            for (long bits : message) {
                whole[at++] = Double.longBitsToDouble(bits);
            }
        }
        return whole;
    }

    private static int length(Partition rows) {
        return Csr.checkedSize(rows.total(), "the length of a vector on one rank");
    }

    private static long[] bits(double[] values, int from, int to) {
        return Arrays.stream(values, from, to)
                .mapToLong(Double::doubleToRawLongBits)
                .toArray();
    }
}
