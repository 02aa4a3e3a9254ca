package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Block rows as messages. The words are the number of rows; for each, its number at the receiver and the end of its blocks; and each block's global column. The numbers are the values, in the order of {@link BlockCsr}.
 */
final class Packets {
    /** Rows in a chunk: enough to pay for handing it out. */
    static final int GRAIN = 4096;

    private Packets() {}

    /** Packs these rows. {@code global} has the global number of each column. */
    static Message pack(BlockCsr a, int[] rows, IntUnaryOperator target, long[] global, Executor executor) {
        if (rows.length == 0) {
            return Message.EMPTY;
        }
        int[] start = new int[rows.length + 1];
        for (int p = 0; p < rows.length; p++) {
            start[p + 1] = start[p] + a.length(rows[p]);
        }
        int slots = a.height() * a.width();
        long[] words = new long[Csr.checkedSize(1L + rows.length + start[rows.length], "the words of one message")];
        double[] numbers = new double[slots * start[rows.length]];
        words[0] = rows.length;
        executor.ranges(rows.length, GRAIN, (from, to, worker) -> {
            int[] column = a.column();
            for (int p = from; p < to; p++) {
                int first = a.start()[rows[p]];
                int length = start[p + 1] - start[p];
                words[1 + p] = ((long) target.applyAsInt(p) << Integer.SIZE) | start[p + 1];
                for (int k = 0, at = 1 + rows.length + start[p]; k < length; k++) {
                    words[at + k] = global[column[first + k]];
                }
                System.arraycopy(a.value(), slots * first, numbers, slots * start[p], slots * length);
            }
        });
        return new Message(words, numbers);
    }

    /** Packs each row for the rank that owns it. */
    static Message[] forOwners(BlockCsr a, ColumnMap rows, long[] global, Executor executor) {
        return forOwners(a, rows.globals(), rows.owners, global, executor);
    }

    /** The same, given each row's global number. */
    static Message[] forOwners(BlockCsr a, long[] rowNumbers, Partition owners, long[] global, Executor executor) {
        int[] owner = new int[a.rows()];
        Arrays.setAll(owner, i -> owners.owner(rowNumbers[i]));
        int[] next = Compression.pointers(owners.ranks(), owner, owner.length);
        int[] sorted = new int[owner.length];
        for (int i = 0; i < owner.length; i++) {
            sorted[next[owner[i]]++] = i;
        }
        Message[] packets = new Message[owners.ranks()];
        for (int r = 0; r < packets.length; r++) {
            int[] rows = Arrays.copyOfRange(sorted, r == 0 ? 0 : next[r - 1], next[r]);
            long first = owners.first(r);
            packets[r] = pack(a, rows, p -> (int) (rowNumbers[rows[p]] - first), global, executor);
        }
        return packets;
    }

    /** Returns the columns of the packets that this rank does not own. */
    static Ghosts ghosts(Message[] packets, Partition owners) {
        Ghosts ghosts = new Ghosts();
        for (Message packet : packets) {
            ghosts.addAll(packet.words(), 1 + rows(packet), owners);
        }
        return ghosts;
    }

    static int rows(Message packet) {
        return packet.words().length == 0 ? 0 : (int) packet.words()[0];
    }

    /** Returns the number that row p has at the receiver. */
    static int target(Message packet, int p) {
        return (int) (packet.words()[1 + p] >> Integer.SIZE);
    }

    /** Moves every row's number at the receiver on. */
    static void shiftTargets(Message packet, int by) {
        for (int p = 0; p < rows(packet); p++) {
            packet.words()[1 + p] += (long) by << Integer.SIZE;
        }
    }

    /** Returns the blocks before row p. */
    static int start(Message packet, int p) {
        return p == 0 ? 0 : (int) packet.words()[p];
    }
}
