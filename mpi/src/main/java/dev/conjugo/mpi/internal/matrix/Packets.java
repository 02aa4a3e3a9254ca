package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.generator.RowRange;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;

/** Rows as messages: their count, their lengths, and then each entry's global column and the bits of its value. */
final class Packets {
    private Packets() {}

    static long[] pack(Csr a, int from, int to, IntToLongFunction global) {
        return pack(a, IntStream.range(from, to).toArray(), global);
    }

    static long[] pack(Csr a, int[] rows, IntToLongFunction global) {
        int[] start = a.start();
        long entries =
                IntStream.of(rows).mapToLong(i -> start[i + 1] - start[i]).sum();
        long[] packet = new long[Csr.checkedSize(1L + rows.length + 2 * entries, "the words of one message")];
        packet[0] = rows.length;
        int at = 1 + rows.length;
        for (int r = 0; r < rows.length; r++) {
            packet[1 + r] = (long) start[rows[r] + 1] - start[rows[r]];
            for (int k = start[rows[r]]; k < start[rows[r] + 1]; k++) {
                packet[at++] = global.applyAsLong(a.column()[k]);
                packet[at++] = Double.doubleToRawLongBits(a.value()[k]);
            }
        }
        return packet;
    }

    /** Returns the rows of all the packets, one after another. */
    static RowRange unpack(long[]... packets) {
        long rows = 0;
        for (long[] packet : packets) {
            rows += packet[0];
        }
        int[] start = new int[Csr.checkedSize(rows, "the rows on one rank") + 1];
        int row = 0;
        for (long[] packet : packets) {
            for (int r = 1; r <= packet[0]; r++) {
                start[++row] = (int) packet[r];
            }
        }
        long[] column = new long[Csr.accumulate(start)];
        double[] value = new double[column.length];
        int k = 0;
        for (long[] packet : packets) {
            for (int at = 1 + (int) packet[0]; at < packet.length; at += 2) {
                column[k] = packet[at];
                value[k++] = Double.longBitsToDouble(packet[at + 1]);
            }
        }
        return new RowRange(0, start, column, value);
    }
}
