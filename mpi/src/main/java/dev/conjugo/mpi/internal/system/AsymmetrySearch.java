package dev.conjugo.mpi.internal.system;

import static java.lang.Double.doubleToRawLongBits;
import static java.lang.Double.longBitsToDouble;

import dev.conjugo.internal.linear.system.Asymmetry;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.Comparator;
import org.jspecify.annotations.Nullable;

/** Examines the symmetry of matrices with the columns of {@code block}, by the rule of {@link Symmetry}. */
record AsymmetrySearch(Group group, RowBlock block, Executor executor) implements Asymmetry.Search {
    private static final Comparator<Asymmetry> ORDER =
            Comparator.comparingLong(Asymmetry::row).thenComparingLong(Asymmetry::column);

    /** An entry travels as its row, its column, its value and its row's diagonal entry. */
    private static final int WORDS = 4;

    @Override
    public Asymmetry.Finding in(Csr rows) {
        RowBlock a = block.with(rows);
        Csr own = a.ownBlock();
        Symmetry ofOwn = Symmetry.of(own, Asymmetry.TOLERANCE, executor);
        return new Asymmetry.Finding(ofOwn.agreement(), first(a, a.diagonal(), own, ofOwn));
    }

    /** Returns the first pair at fault in the whole matrix, or null, given what is known of this rank's own block. */
    private @Nullable Asymmetry first(RowBlock a, double[] diagonal, Csr own, Symmetry ofOwn) {
        long first = a.rows().first();
        Asymmetry found = null;
        if (!ofOwn.withinTolerance()) {
            int i = ofOwn.row();
            int j = ofOwn.column();
            found = new Asymmetry(first + i, first + j, own.get(i, j), own.get(j, i));
        }
        for (long[] message : group.exchange(entriesForOwners(group, a, diagonal))) {
            for (int at = 0; at < message.length; at += WORDS) {
                long i = message[at];
                long j = message[at + 1];
                double theirs = longBitsToDouble(message[at + 2]);
                int row = (int) (j - first);
                int ghost = Arrays.binarySearch(a.ghosts(), i);
                double ours = ghost < 0 ? 0 : a.csr().get(row, ghost < a.below() ? ghost : ghost + diagonal.length);
                double scale =
                        Math.sqrt(Math.abs(longBitsToDouble(message[at + 3]))) * Math.sqrt(Math.abs(diagonal[row]));
                scale = Math.max(scale, Math.max(Math.abs(ours), Math.abs(theirs)));
                if (Math.abs(ours - theirs) > Asymmetry.TOLERANCE * scale) {
                    Asymmetry next = i < j ? new Asymmetry(i, j, theirs, ours) : new Asymmetry(j, i, ours, theirs);
                    found = found == null || ORDER.compare(next, found) < 0 ? next : found;
                }
            }
        }
        return Arrays.stream(group.gather(found == null ? new long[0] : words(found)))
                .filter(words -> words.length > 0)
                .map(words -> new Asymmetry(words[0], words[1], longBitsToDouble(words[2]), longBitsToDouble(words[3])))
                .min(ORDER)
                .orElse(null);
    }

    private static long[][] entriesForOwners(Group group, RowBlock a, double[] diagonal) {
        Csr byGhost = Transpose.of(a.ghostBlock(), Executor.SERIAL);
        int[] start = byGhost.start();
        int[] cut = a.columns().cut(a.ghosts());
        long[][] messages = new long[group.size()][];
        for (int r = 0; r < messages.length; r++) {
            long entries = (long) start[cut[r + 1]] - start[cut[r]];
            messages[r] = new long[Csr.checkedSize(WORDS * entries, "the words of one message")];
            for (int g = cut[r], at = 0; g < cut[r + 1]; g++) {
                for (int k = start[g]; k < start[g + 1]; k++) {
                    messages[r][at++] = a.rows().first() + byGhost.column()[k];
                    messages[r][at++] = a.ghosts()[g];
                    messages[r][at++] = doubleToRawLongBits(byGhost.value()[k]);
                    messages[r][at++] = doubleToRawLongBits(diagonal[byGhost.column()[k]]);
                }
            }
        }
        return messages;
    }

    private static long[] words(Asymmetry pair) {
        return new long[] {
            pair.row(), pair.column(), doubleToRawLongBits(pair.value()), doubleToRawLongBits(pair.mirrored())
        };
    }
}
