package dev.conjugo.mpi.internal.group;

import dev.conjugo.mpi.internal.binding.Buffer;
import dev.conjugo.mpi.internal.binding.Link;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Delivers messages whose receivers do not know of them, and sends nothing to any other rank. Each is announced by a synchronous send, and a rank whose announcements have all been taken enters a non-blocking barrier (Hoefler, Siebert and Lumsdaine, 2010).
 */
final class SparseExchange {
    private static final int ANNOUNCEMENT = 3;
    private static final int DATA = 4;

    /** An announcement has the counts of a message's words and of its numbers. */
    private static final int COUNTS = 2;

    private final Link link;
    private final Runnable proceed;
    private final Buffer announced;
    private final Buffer heard;
    private final Buffer requests;

    /** {@code proceed} returns if every rank is still working. Nothing can fail between it and the messages that follow. */
    SparseExchange(Link link, Runnable proceed) {
        this.link = link;
        this.proceed = proceed;
        this.announced = new Buffer((long) COUNTS * link.size());
        this.heard = new Buffer((long) COUNTS * link.size());
        this.requests = new Buffer(2L * link.size());
    }

    /** Takes the message to each rank, and returns the one from each. */
    Message[] run(Message[] messages) {
        int[] to = IntStream.range(0, messages.length)
                .filter(r -> r != link.rank() && messages[r].length() > 0)
                .toArray();
        long[] counts = new long[COUNTS * messages.length];
        long total = 0;
        for (int r : to) {
            counts[COUNTS * r] = messages[r].words().length;
            counts[COUNTS * r + 1] = messages[r].numbers().length;
            total += Csr.checkedSize(messages[r].length(), "the words of one message");
        }
        announced.write(0, counts, 0, counts.length);
        heard.clear();
        proceed.run();
        announce(to);
        heard.read(0, counts, 0, counts.length);
        Message[] answers = new Message[messages.length];
        Arrays.setAll(
                answers,
                r -> counts[COUNTS * r] + counts[COUNTS * r + 1] == 0
                        ? Message.EMPTY
                        : new Message(new long[(int) counts[COUNTS * r]], new double[(int) counts[COUNTS * r + 1]]));
        try (Buffer sent = new Buffer(total);
                Buffer received = new Buffer(Arrays.stream(counts).sum())) {
            deliver(messages, to, sent, answers, received);
        }
        answers[link.rank()] = messages[link.rank()];
        return answers;
    }

    @SuppressWarnings("ThreadPriorityCheck") // The yield is a hint, for ranks that share a core.
    private void announce(int[] to) {
        for (int n = 0; n < to.length; n++) {
            link.startSynchronousSend(announced.at((long) COUNTS * to[n]), COUNTS, to[n], ANNOUNCEMENT, requests, n);
        }
        for (boolean inBarrier = false; ; ) {
            int from = link.probe(ANNOUNCEMENT);
            if (from >= 0) {
                link.receive(heard.at((long) COUNTS * from), COUNTS, from, ANNOUNCEMENT);
            } else if (!link.isDone(requests, inBarrier ? 1 : to.length)) {
                Thread.yield();
            } else if (inBarrier) {
                return;
            } else {
                link.startBarrier(requests);
                inBarrier = true;
            }
        }
    }

    private void deliver(Message[] messages, int[] to, Buffer sent, Message[] answers, Buffer received) {
        proceed.run();
        int pending = 0;
        long at = 0;
        for (int r = 0; r < answers.length; at += answers[r++].length()) {
            if (answers[r].length() > 0) {
                link.startReceive(received.at(at), (int) answers[r].length(), r, DATA, requests, pending++);
            }
        }
        at = 0;
        for (int r : to) {
            long[] words = messages[r].words();
            sent.write(Long.BYTES * at, words, 0, words.length);
            sent.write(Long.BYTES * (at + words.length), messages[r].numbers(), 0, messages[r].numbers().length);
            link.startSend(sent.at(at), (int) messages[r].length(), r, DATA, requests, pending++);
            at += messages[r].length();
        }
        link.await(requests, pending);
        at = 0;
        for (Message answer : answers) {
            received.read(Long.BYTES * at, answer.words(), 0, answer.words().length);
            received.read(Long.BYTES * (at + answer.words().length), answer.numbers(), 0, answer.numbers().length);
            at += answer.length();
        }
    }
}
