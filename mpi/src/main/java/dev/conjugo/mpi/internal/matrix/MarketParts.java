package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.market.MarketSlice;
import dev.conjugo.sparse.internal.generator.RowRange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One rank's rows of a Matrix Market file of which every rank has read a stretch.
 *
 * @param warnings what was irregular about the file
 */
public record MarketParts(RowBlock rows, List<String> warnings) {
    /**
     * Reads a file, or returns null on every rank if it is not one that they can share. Collective.
     *
     * @param blockSize how many consecutive rows must stay on one rank, or 0 for any of the usual sizes
     */
    public static @Nullable MarketParts read(Group group, Path file, int blockSize) {
        MarketSlice slice = slice(group, file);
        if (group.any(slice == null)
                || slice == null
                || !group.agree(slice.fingerprint())
                || slice.rows() % Math.max(1, blockSize) != 0) {
            return null;
        }
        requireWhole(group, file, slice);
        long below = 0;
        long above = 0;
        for (int k = 0; k < slice.count && slice.isSymmetric(); k++) {
            below += slice.row[k] > slice.column[k] ? 1 : 0;
            above += slice.row[k] < slice.column[k] ? 1 : 0;
        }
        double[] mirrored = {(double) below, (double) above};
        group.sum(mirrored, mirrored.length);
        if (mirrored[0] > 0 && mirrored[1] > 0) {
            return null;
        }
        int n = slice.rows();
        long given = slice.promised() + (long) (mirrored[0] + mirrored[1]);
        Partition owners =
                Partition.even(group, n, blockSize > 0 ? blockSize : (n % 2 == 0 ? 2 : 1) * (n % 3 == 0 ? 3 : 1));
        RowBlock rows = assemble(group.exchange(forOwners(slice, owners)), owners);
        long kept = (long) group.sum(rows.csr().entries());
        if (kept == given) {
            return new MarketParts(rows, List.of());
        }
        Distribution.requireFiniteSums(rows, 1);
        return new MarketParts(rows, List.of("entries at the same position were added: " + given + " became " + kept));
    }

    private static @Nullable MarketSlice slice(Group group, Path file) {
        try {
            return MarketSlice.read(file, group.rank(), group.size());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses the file's first fault, by its line, on every rank. */
    private static void requireWhole(Group group, Path file, MarketSlice slice) {
        if (group.any(slice.fault != null)) {
            long[][] lines = group.gather(slice.lines);
            String[] faults = group.gather(Objects.requireNonNullElse(slice.fault, ""));
            long line = slice.headerLines() + 1;
            for (int r = 0; ; r++) {
                line += lines[r][0];
                if (!faults[r].isEmpty()) {
                    throw new IllegalArgumentException(file + ", line " + line + ": " + faults[r]);
                }
            }
        }
        long found = (long) group.sum(slice.count);
        if (found != slice.promised()) {
            throw new IllegalArgumentException(
                    file + ": expected " + slice.promised() + " entries, as the size line says, but found " + found);
        }
    }

    /** An entry travels as one word, of its row and its column, and its value. The slice lets go of its arrays. */
    private static Message[] forOwners(MarketSlice slice, Partition owners) {
        int[] count = new int[owners.ranks()];
        Message[] messages = new Message[count.length];
        for (int pass = 0; pass < 2; pass++) {
            for (int k = 0; k < slice.count; k++) {
                int copies = slice.isSymmetric() && slice.row[k] != slice.column[k] ? 2 : 1;
                for (int copy = 0; copy < copies; copy++) {
                    long i = copy == 0 ? slice.row[k] : slice.column[k];
                    int r = owners.owner(i);
                    int at = count[r]++;
                    if (pass == 1) {
                        messages[r].words()[at] = (i << Integer.SIZE) | (copy == 0 ? slice.column[k] : slice.row[k]);
                        messages[r].numbers()[at] = slice.value[k];
                    }
                }
            }
            for (int r = 0; r < count.length && pass == 0; r++) {
                messages[r] = new Message(new long[count[r]], new double[count[r]]);
                count[r] = 0;
            }
        }
        slice.row = new int[0];
        slice.column = slice.row;
        slice.value = new double[0];
        return messages;
    }

    /** The messages come in rank order, which is the file's, so duplicates add as they do in one process. */
    private static RowBlock assemble(Message[] messages, Partition owners) {
        int first = (int) owners.first();
        int[] start = new int[owners.size() + 1];
        for (Message message : messages) {
            for (long word : message.words()) {
                start[(int) (word >> Integer.SIZE) - first + 1]++;
            }
        }
        long[] column = new long[Csr.accumulate(start)];
        double[] value = new double[column.length];
        int[] next = start.clone();
        for (int r = 0; r < messages.length; r++) {
            long[] words = messages[r].words();
            for (int k = 0; k < words.length; k++) {
                int at = next[(int) (words[k] >> Integer.SIZE) - first]++;
                column[at] = (int) words[k];
                value[at] = messages[r].numbers()[k];
            }
            messages[r] = Message.EMPTY;
        }
        return RowBlock.of(owners, new RowRange(first, start, column, value));
    }
}
