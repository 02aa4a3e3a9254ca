package dev.conjugo.mpi.internal.group;

import static dev.conjugo.mpi.internal.group.Reduction.CLOSING;
import static dev.conjugo.mpi.internal.group.Reduction.FAILED;
import static dev.conjugo.mpi.internal.group.Reduction.WORKING;

import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.mpi.internal.binding.Buffer;
import dev.conjugo.mpi.internal.binding.Link;
import dev.conjugo.mpi.internal.binding.Pieces;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The ranks of one communicator. Every method but the accessors is collective.
 *
 * <p>A failure on one rank reaches the others in their next {@link Reduction}, where they all throw. For that to hold, a
 * reduction comes directly before each of MPI's own collectives, with nothing between that could fail.
 */
public final class Group implements Ranks {
    private final Link link;
    private final Reduction reduction;
    private final double[] one = new double[1];
    private final SparseExchange exchange;
    private final Buffer length = new Buffer(1);
    private final Pieces lengths;

    /** The last failure that all ranks know of. */
    private @Nullable RuntimeException agreed;

    public Group(Link link) {
        this.link = link;
        this.reduction = new Reduction(link);
        this.exchange = new SparseExchange(link, this::proceed);
        this.lengths = Pieces.of(
                IntStream.range(0, link.size()).map(r -> 1).toArray(),
                IntStream.range(0, link.size()).toArray());
    }

    Link link() {
        return link;
    }

    public int rank() {
        return link.rank();
    }

    public int size() {
        return link.size();
    }

    /** Returns what the work does if it succeeds on every rank, and otherwise throws on every rank. */
    @SuppressWarnings("ReferenceEquality") // It is this very exception that needs no second agreement.
    public <T extends @Nullable Object> T together(Supplier<T> work) {
        link.requireUsable();
        try {
            T result = work.get();
            proceed();
            return result;
        } catch (Throwable e) {
            if (!link.isOpen()) {
                throw e;
            }
            // A set-up passes on an agreed lack of memory as an OutOfMemoryError, in case the solver can do with less.
            if (agreed != null && (e == agreed || (e instanceof OutOfMemoryError && e.getCause() == agreed))) {
                throw agreed;
            }
            reduction.run(FAILED, one, 0, 0, false);
            throw settle(e);
        }
    }

    /** Returns if every rank is still working. */
    public void proceed() {
        reduce(one, 0, 0, false);
    }

    @Override
    public void sum(double[] values, int count) {
        for (int from = 0; from < count; from += Reduction.CAPACITY) {
            reduce(values, from, Math.min(Reduction.CAPACITY, count - from), false);
        }
    }

    @Override
    public double sum(double value) {
        one[0] = value;
        reduce(one, 0, 1, false);
        return one[0];
    }

    @Override
    public double max(double value) {
        one[0] = value;
        reduce(one, 0, 1, true);
        return one[0];
    }

    private void reduce(double[] values, int from, int count, boolean largest) {
        if (reduction.run(WORKING, values, from, count, largest) != WORKING) {
            throw settle(null);
        }
    }

    /** Returns an empty message for each rank. */
    public Message[] noMessages() {
        Message[] messages = new Message[size()];
        Arrays.fill(messages, Message.EMPTY);
        return messages;
    }

    @Override
    public long[][] gather(long... words) {
        return gather(words, true);
    }

    /** Takes a message for each rank, of which those that are empty cost nothing, and returns the one from each. */
    public Message[] exchange(Message[] messages) {
        return exchange.run(messages);
    }

    /** Returns whether a number is the same on all ranks. */
    public boolean agree(double value) {
        return max(value) == -max(-value);
    }

    /** Returns every rank's text. */
    public String[] gather(String text) {
        return gather(text, true);
    }

    /** Refuses a description that is not the same on all ranks. */
    public void requireSame(String description, String name) {
        if (agree(description.hashCode())) {
            return;
        }
        String[] all = gather(description);
        for (int r = 1; r < all.length; r++) {
            if (!all[r].equals(all[0])) {
                throw new IllegalArgumentException(name + " must be the same on every rank, but rank 0 has " + all[0]
                        + " and rank " + r + " has " + all[r]);
            }
        }
    }

    private String[] gather(String text, boolean guarded) {
        return Arrays.stream(gather(text.chars().asLongStream().toArray(), guarded))
                .map(words ->
                        new String(Arrays.stream(words).mapToInt(c -> (int) c).toArray(), 0, words.length))
                .toArray(String[]::new);
    }

    private long[][] gather(long[] words, boolean guarded) {
        length.setLong(0, words.length);
        proceedIf(guarded);
        link.allGather(length, 1, lengths);
        int[] counts = new int[size()];
        int[] starts = new int[size()];
        for (int r = 0; r < size(); r++) {
            counts[r] = (int) lengths.data().getLong((long) Long.BYTES * r);
            starts[r] = r == 0 ? 0 : after(starts[r - 1], counts[r - 1]);
        }
        try (Buffer sent = new Buffer(words.length);
                Pieces received = Pieces.of(counts, starts)) {
            sent.write(0, words, 0, words.length);
            proceedIf(guarded);
            link.allGather(sent, words.length, received);
            long[][] answers = new long[size()][];
            Arrays.setAll(answers, r -> received.data().getLongArray((long) Long.BYTES * starts[r], counts[r]));
            return answers;
        }
    }

    private void proceedIf(boolean guarded) {
        if (guarded) {
            proceed();
        }
    }

    /** MPI counts and displacements are ints. */
    private static int after(int start, int count) {
        return Csr.checkedSize((long) start + count, "the words that one rank exchanges at once");
    }

    private RuntimeException settle(@Nullable Throwable own) {
        agreed = Failures.verdict(gather(Failures.report(own), false), own);
        return agreed;
    }

    /** Waits until every rank closes. One that is still working is made to fail, so that it does not wait for this. */
    public void close() {
        if (link.isOpen()) {
            link.requireUsable();
            while (reduction.run(CLOSING, one, 0, 0, false) != CLOSING) {
                gather(Failures.CLOSED, false);
            }
        }
        link.close();
    }
}
