package dev.conjugo.mpi.internal.group;

import dev.conjugo.mpi.internal.binding.Buffer;
import dev.conjugo.mpi.internal.binding.Link;
import java.util.stream.IntStream;

/**
 * A repeated, non-blocking exchange of doubles with a few ranks. Two neighbours always send each other one message, if
 * need be an empty one, which is what lets a failed rank stand in by bouncing.
 */
public final class Neighbours {
    static final int TAG = 2;

    private final Link link;
    private final int[] ranks;
    private final int[] sendCounts;
    private final int[] receiveCounts;
    private final Buffer sent;
    private final Buffer received;
    private final Buffer requests;

    /** Takes the counts to and from every rank. */
    public Neighbours(Group group, int[] to, int[] from) {
        link = group.link();
        ranks = IntStream.range(0, to.length)
                .filter(r -> to[r] > 0 || from[r] > 0)
                .toArray();
        sendCounts = IntStream.of(ranks).map(r -> to[r]).toArray();
        receiveCounts = IntStream.of(ranks).map(r -> from[r]).toArray();
        sent = new Buffer(IntStream.of(to).asLongStream().sum());
        received = new Buffer(IntStream.of(from).asLongStream().sum());
        requests = new Buffer(2L * ranks.length);
    }

    /** Starts sending the values, which are in rank order. {@link #finish} must follow, whatever happens between. */
    public void start(double[] values) {
        for (int n = 0, at = 0; n < ranks.length; at += receiveCounts[n++]) {
            link.startReceive(received.at(at), receiveCounts[n], ranks[n], TAG, requests, n);
        }
        sent.write(0, values, 0, values.length);
        for (int n = 0, at = 0; n < ranks.length; at += sendCounts[n++]) {
            link.startSend(sent.at(at), sendCounts[n], ranks[n], TAG, requests, ranks.length + n);
        }
    }

    /** Waits for the neighbours' values, in rank order. */
    public void finish(double[] values) {
        link.await(requests, 2 * ranks.length);
        received.read(0, values, 0, values.length);
    }
}
