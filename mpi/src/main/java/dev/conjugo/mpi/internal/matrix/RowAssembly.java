package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.sparse.internal.algebra.BlockAccumulator;
import dev.conjugo.sparse.internal.algebra.RowBuffer;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.ordering.Ranking;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Builds block rows from {@link Packets}. A row that comes in several pieces is their sum, in the order of the ranks. */
final class RowAssembly {
    private final Message[] packets;
    private final ColumnMap columns;
    private final int height;
    private final int width;

    /** The pieces of row i are {@code firstPiece[i] <= q < firstPiece[i + 1]}. */
    private final int[] firstPiece;

    /** Each piece's packet, and its place there. */
    private final int[] packetOf;

    private final int[] placeOf;

    private RowAssembly(Message[] packets, int rows, ColumnMap columns, int height, int width) {
        this.packets = packets;
        this.columns = columns;
        this.height = height;
        this.width = width;
        this.firstPiece = new int[rows + 1];
        for (Message packet : packets) {
            for (int p = 0; p < Packets.rows(packet); p++) {
                firstPiece[Packets.target(packet, p) + 1]++;
            }
        }
        this.packetOf = new int[Csr.accumulate(firstPiece)];
        this.placeOf = new int[packetOf.length];
        int[] next = firstPiece.clone();
        for (int r = 0; r < packets.length; r++) {
            for (int p = 0; p < Packets.rows(packets[r]); p++) {
                int q = next[Packets.target(packets[r], p)]++;
                packetOf[q] = r;
                placeOf[q] = p;
            }
        }
    }

    static BlockCsr of(Message[] packets, int rows, ColumnMap columns, int height, int width, Executor executor) {
        return new RowAssembly(packets, rows, columns, height, width).build(rows, executor);
    }

    private int pieces(int i) {
        return firstPiece[i + 1] - firstPiece[i];
    }

    private BlockCsr build(int rows, Executor executor) {
        int slots = height * width;
        int[] split = IntStream.range(0, rows).filter(i -> pieces(i) > 1).toArray();
        BlockCsr sums = RowBuffer.collect(split.length, columns.size(), height, width, Packets.GRAIN, executor, () -> {
            BlockAccumulator sum = new BlockAccumulator(slots);
            return (s, out) -> sum(split[s], sum, out);
        });
        int[] start = new int[rows + 1];
        for (Message packet : packets) {
            for (int p = 0; p < Packets.rows(packet); p++) {
                start[Packets.target(packet, p) + 1] = Packets.start(packet, p + 1) - Packets.start(packet, p);
            }
        }
        for (int s = 0; s < split.length; s++) {
            start[split[s] + 1] = sums.length(s);
        }
        int[] column = new int[Csr.accumulate(start)];
        BlockCsr a = new BlockCsr(
                rows,
                columns.size(),
                height,
                width,
                start,
                column,
                new double[Csr.checkedSize((long) slots * column.length, "entries")]);
        for (int s = 0; s < split.length; s++) {
            System.arraycopy(sums.column(), sums.start()[s], column, start[split[s]], sums.length(s));
            System.arraycopy(
                    sums.value(), slots * sums.start()[s], a.value(), slots * start[split[s]], slots * sums.length(s));
        }
        for (Message packet : packets) {
            executor.ranges(Packets.rows(packet), Packets.GRAIN, (from, to, worker) -> {
                Placer placer = new Placer(a);
                for (int p = from; p < to; p++) {
                    if (pieces(Packets.target(packet, p)) == 1) {
                        placer.place(packet, p);
                    }
                }
            });
        }
        return a;
    }

    private int sum(int i, BlockAccumulator sum, RowBuffer out) {
        sum.clear(columns.size());
        for (int q = firstPiece[i]; q < firstPiece[i + 1]; q++) {
            Message packet = packets[packetOf[q]];
            int first = Packets.start(packet, placeOf[q]);
            int length = Packets.start(packet, placeOf[q] + 1) - first;
            for (int k = 0; k < length; k++) {
                int at = sum.at(columns.local(packet.words()[1 + Packets.rows(packet) + first + k]));
                for (int r = 0; r < height; r++) {
                    for (int c = 0, from = width * (height * first + r * length + k); c < width; c++) {
                        sum.value[at++] += packet.numbers()[from + c];
                    }
                }
            }
        }
        out.reserve(sum.count);
        System.arraycopy(sum.key, 0, out.column, out.used, sum.count);
        Arrays.sort(out.column, out.used, out.used + sum.count);
        for (int k = 0; k < sum.count; k++) {
            for (int r = 0, at = sum.at(out.column[out.used + k]); r < height; r++) {
                System.arraycopy(
                        sum.value, at + r * width, out.value, width * (height * out.used + r * sum.count + k), width);
            }
        }
        return sum.count;
    }

    /** Copies whole rows to their places, and sorts them. */
    private final class Placer {
        private final BlockCsr a;
        private final Ranking ranking = new Ranking();
        private int[] keys = {};

        Placer(BlockCsr a) {
            this.a = a;
        }

        void place(Message packet, int p) {
            int first = Packets.start(packet, p);
            int length = Packets.start(packet, p + 1) - first;
            int to = a.start()[Packets.target(packet, p)];
            keys = keys.length < length ? new int[2 * length] : keys;
            int descents = 0;
            for (int k = 0, at = 1 + Packets.rows(packet) + first, last = -1; k < length; k++) {
                keys[k] = columns.local(packet.words()[at + k]);
                descents |= keys[k] - last;
                last = keys[k];
            }
            int slots = height * width;
            if (descents >= 0) {
                System.arraycopy(keys, 0, a.column(), to, length);
                System.arraycopy(packet.numbers(), slots * first, a.value(), slots * to, slots * length);
                return;
            }
            int[] rank = ranking.of(keys, length);
            for (int k = 0; k < length; k++) {
                a.column()[to + rank[k]] = keys[k];
            }
            for (int r = 0; r < height; r++) {
                scatter(
                        packet.numbers(),
                        slots * first + r * width * length,
                        rank,
                        length,
                        slots * to + r * width * length);
            }
        }

        private void scatter(double[] numbers, int from, int[] rank, int length, int to) {
            double[] value = a.value();
            for (int c = 0; c != width; c++) {
                for (int k = 0; k < length; k++) {
                    value[to + width * rank[k] + c] = numbers[from + width * k + c];
                }
            }
        }
    }
}
