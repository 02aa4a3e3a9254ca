package dev.conjugo.mpi.internal.group;

import dev.conjugo.mpi.internal.binding.Buffer;
import dev.conjugo.mpi.internal.binding.Pieces;

/** A repeated gathering of a short vector onto every rank. */
public final class Gathering {
    private final Group group;
    private final Buffer sent;
    private final Pieces received;

    public Gathering(Group group, Partition partition) {
        int[] counts = new int[group.size()];
        int[] starts = new int[group.size()];
        for (int r = 0; r < counts.length; r++) {
            counts[r] = partition.size(r);
            starts[r] = Math.toIntExact(partition.first(r));
        }
        this.group = group;
        this.sent = new Buffer(partition.size());
        this.received = Pieces.of(counts, starts);
    }

    public void run(double[] part, double[] whole) {
        sent.write(0, part, 0, part.length);
        group.proceed();
        group.link().allGather(sent, part.length, received);
        received.data().read(0, whole, 0, whole.length);
    }
}
