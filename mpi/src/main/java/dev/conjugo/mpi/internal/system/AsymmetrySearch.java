package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.linear.system.Asymmetry;
import dev.conjugo.internal.linear.system.Numbering;
import dev.conjugo.internal.operator.OffDiagonalBlock;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Message;
import dev.conjugo.mpi.internal.matrix.ColumnMap;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Examines the symmetry of matrices on these columns, by the rule of {@link Symmetry}. It names entries by the caller's numbers. */
record AsymmetrySearch(
        Group group, ColumnMap columns, Numbering numbering, UnaryOperator<Csr> ownBlock, Executor executor)
        implements Asymmetry.Search {
    private static final Comparator<Asymmetry> ORDER =
            Comparator.comparingLong(Asymmetry::row).thenComparingLong(Asymmetry::column);

    @Override
    public Asymmetry.Finding in(Csr rows) {
        Csr own = ownBlock.apply(rows);
        Symmetry ofOwn = Symmetry.of(own, Asymmetry.TOLERANCE, executor);
        int i = ofOwn.row();
        int j = ofOwn.column();
        Asymmetry found = ofOwn.withinTolerance()
                ? null
                : pair(numbering.toCallers(i), numbering.toCallers(j), own.get(i, j), own.get(j, i));
        for (Message message : group.exchange(entriesForOwners(rows))) {
            for (int e = 0; e < message.words().length / 3; e++) {
                found = earlier(found, compare(rows, message, e));
            }
        }
        Symmetry.Agreement here = ofOwn.agreement();
        Symmetry.Agreement everywhere = new Symmetry.Agreement(
                !group.any(!here.pattern()), !group.any(!here.exact()), !group.any(!here.interchangeable()));
        return new Asymmetry.Finding(everywhere, group.any(found != null) ? first(found) : null);
    }

    /** An entry travels as its row, its column and the caller's number of its row, with its value and its row's diagonal entry. */
    private Message[] entriesForOwners(Csr rows) {
        OffDiagonalBlock outer = new OffDiagonalBlock(BlockCsr.of(rows), executor);
        Csr entries = outer.entries;
        int[] owner = new int[entries.columns()];
        Arrays.setAll(owner, g -> columns.owners.owner(columns.global(rows.rows() + g)));
        int[] count = new int[group.size()];
        for (int g : entries.column()) {
            count[owner[g]]++;
        }
        Message[] messages = new Message[count.length];
        Arrays.setAll(
                messages,
                r -> new Message(
                        new long[Csr.checkedSize(3L * count[r], "the words of one message")],
                        new double[2 * count[r]]));
        for (int b = 0; b < entries.rows(); b++) {
            int i = outer.boundary[b];
            double diagonal = rows.get(i, i);
            for (int k = entries.start()[b]; k < entries.start()[b + 1]; k++) {
                int g = entries.column()[k];
                Message message = messages[owner[g]];
                int e = --count[owner[g]];
                message.words()[3 * e] = columns.global(i);
                message.words()[3 * e + 1] = columns.global(rows.rows() + g);
                message.words()[3 * e + 2] = numbering.toCallers(i);
                message.numbers()[2 * e] = entries.value()[k];
                message.numbers()[2 * e + 1] = diagonal;
            }
        }
        return messages;
    }

    /** Returns the pair of a message's entry e, if it is at fault. */
    private @Nullable Asymmetry compare(Csr rows, Message message, int e) {
        int ghost = columns.find(message.words()[3 * e]);
        int row = columns.find(message.words()[3 * e + 1]);
        double theirs = message.numbers()[2 * e];
        double ours = ghost < 0 ? 0 : rows.get(row, ghost);
        double gap = Math.abs(ours - theirs);
        if (gap <= Asymmetry.TOLERANCE * Math.max(Math.abs(ours), Math.abs(theirs))
                || gap
                        <= Asymmetry.TOLERANCE
                                * Math.sqrt(Math.abs(message.numbers()[2 * e + 1]))
                                * Math.sqrt(Math.abs(rows.get(row, row)))) {
            return null;
        }
        return pair(message.words()[3 * e + 2], numbering.toCallers(row), theirs, ours);
    }

    private static Asymmetry pair(long i, long j, double value, double mirrored) {
        return i < j ? new Asymmetry(i, j, value, mirrored) : new Asymmetry(j, i, mirrored, value);
    }

    private static @Nullable Asymmetry earlier(@Nullable Asymmetry one, @Nullable Asymmetry other) {
        return one == null || (other != null && ORDER.compare(other, one) < 0) ? other : one;
    }

    private @Nullable Asymmetry first(@Nullable Asymmetry own) {
        long[] words = own == null
                ? new long[0]
                : new long[] {
                    own.row(),
                    own.column(),
                    Double.doubleToRawLongBits(own.value()),
                    Double.doubleToRawLongBits(own.mirrored())
                };
        return Arrays.stream(group.gather(words))
                .filter(pair -> pair.length > 0)
                .map(pair -> new Asymmetry(
                        pair[0], pair[1], Double.longBitsToDouble(pair[2]), Double.longBitsToDouble(pair[3])))
                .min(ORDER)
                .orElse(null);
    }
}
