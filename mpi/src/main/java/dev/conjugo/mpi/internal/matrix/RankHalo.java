package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.internal.parallel.Halo;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Neighbours;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The exchange of a few numbers for each column of a {@link ColumnMap}. */
final class RankHalo implements Halo {
    private final Group group;
    private final int width;
    private final int below;
    private final int owned;

    /** The own columns that other ranks see, in the order of those ranks. */
    private final int[] wanted;

    private final int[] sent;
    private final int[] received;
    private final double[] outgoing;
    private final double[] ghosts;
    private final Neighbours forward;
    private @Nullable Neighbours backward;

    /** Takes, for each rank, the own columns that it sees. */
    RankHalo(Group group, ColumnMap columns, int[][] lists, int width) {
        int[] cut = columns.owners.cut(columns.ghosts);
        this.group = group;
        this.width = width;
        this.below = width * columns.below;
        this.owned = Csr.checkedSize((long) width * columns.owners.size(), "the numbers on one rank");
        this.wanted = Arrays.stream(lists).flatMapToInt(Arrays::stream).toArray();
        this.sent = Arrays.stream(lists).mapToInt(list -> width * list.length).toArray();
        this.received = IntStream.range(0, lists.length)
                .map(r -> width * (cut[r + 1] - cut[r]))
                .toArray();
        this.outgoing = new double[width * wanted.length];
        this.ghosts = new double[width * columns.ghosts.length];
        this.forward = new Neighbours(group, sent, received);
    }

    @Override
    public void start(double[] own) {
        for (int c = 0; c < width; c++) {
            for (int k = 0; k < wanted.length; k++) {
                outgoing[width * k + c] = own[width * wanted[k] + c];
            }
        }
        forward.start(outgoing);
    }

    @Override
    public double[] finish() {
        forward.finish(ghosts);
        return ghosts;
    }

    @Override
    public void extend(double[] own, double[] all) {
        start(own);
        finish();
        System.arraycopy(ghosts, 0, all, 0, below);
        System.arraycopy(own, 0, all, below, owned);
        System.arraycopy(ghosts, below, all, below + owned, ghosts.length - below);
    }

    @Override
    public void accumulate(double[] all, double[] own) {
        if (backward == null) {
            backward = new Neighbours(group, received, sent);
        }
        System.arraycopy(all, 0, ghosts, 0, below);
        System.arraycopy(all, below, own, 0, owned);
        System.arraycopy(all, below + owned, ghosts, below, ghosts.length - below);
        backward.start(ghosts);
        backward.finish(outgoing);
        for (int c = 0; c < width; c++) {
            for (int k = 0; k < wanted.length; k++) {
                own[width * wanted[k] + c] += outgoing[width * k + c];
            }
        }
    }
}
