package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.generator.RowRange;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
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
        RowBlock block = RowBlock.of(rows, new RowRange(rows.first(), pointers.clone(), columns, values.clone()));
        requireFiniteSums(block, 0);
        return block;
    }

    /** Refuses duplicates whose sum has overflowed, and names their place counting from {@code origin}. */
    static void requireFiniteSums(RowBlock block, int origin) {
        Csr a = block.csr();
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                if (!Double.isFinite(a.value()[k])) {
                    throw new IllegalArgumentException(
                            "the entries repeated at (" + (block.rows().first() + i + origin) + ", "
                                    + (block.columns().global(a.column()[k]) + origin)
                                    + ") add up to more than a double can hold");
                }
            }
        }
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
        long[] global = whole == null
                ? new long[0]
                : LongStream.range(0, whole.columns()).toArray();
        Message[] mine = {};
        for (int r = 0; r < group.size(); r++) {
            Message[] messages = group.noMessages();
            if (whole != null) {
                int[] share = IntStream.range((int) rows.first(r), (int) rows.first(r + 1))
                        .toArray();
                messages[r] = Packets.pack(BlockCsr.of(whole), share, p -> p, global, Executor.SERIAL);
            }
            Message[] received = group.exchange(messages);
            mine = r == group.rank() ? received : mine;
        }
        return RowBlock.ofPackets(mine, rows, Executor.SERIAL);
    }

    /** Returns this rank's part of rank 0's vector. */
    public static double[] scatter(Group group, double @Nullable [] whole, Partition rows) {
        Message[] messages = group.noMessages();
        if (group.rank() == 0) {
            Arguments.requireLength(Objects.requireNonNull(whole, "whole"), length(rows), "whole");
            Arrays.setAll(
                    messages, r -> Message.of(Arrays.copyOfRange(whole, (int) rows.first(r), (int) rows.first(r + 1))));
        }
        return group.exchange(messages)[0].numbers();
    }

    /** Returns the whole vector on rank 0, and an empty one elsewhere. */
    public static double[] gather(Group group, double[] part, Partition rows) {
        Arguments.requireLength(part, rows.size(), "part");
        length(rows);
        Message[] messages = group.noMessages();
        messages[0] = Message.of(part);
        return concatenate(group.exchange(messages));
    }

    /** Returns the numbers of the messages, one after another. */
    static double[] concatenate(Message[] messages) {
        double[] all = new double
                [Csr.checkedSize(
                        Arrays.stream(messages)
                                .mapToLong(m -> m.numbers().length)
                                .sum(),
                        "the numbers on one rank")];
        int at = 0;
        for (Message message : messages) {
            System.arraycopy(message.numbers(), 0, all, at, message.numbers().length);
            at += message.numbers().length;
        }
        return all;
    }

    private static int length(Partition rows) {
        return Csr.checkedSize(rows.total(), "the length of a vector on one rank");
    }
}
