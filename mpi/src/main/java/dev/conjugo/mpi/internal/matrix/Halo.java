package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Neighbours;
import java.util.Arrays;

/** Fetches the entries of a vector at a row block's ghost columns. Every call is collective. */
public final class Halo {
    private final int below;
    private final int[] wanted;
    private final double[] outgoing;
    private final double[] ghosts;
    private final Neighbours neighbours;

    public Halo(Group group, RowBlock rowBlock) {
        int[][] lists = rowBlock.wanted(group);
        int[] cut = rowBlock.columns().cut(rowBlock.ghosts());
        int[] from = new int[group.size()];
        Arrays.setAll(from, r -> cut[r + 1] - cut[r]);
        below = rowBlock.below();
        wanted = Arrays.stream(lists).flatMapToInt(Arrays::stream).toArray();
        outgoing = new double[wanted.length];
        ghosts = new double[rowBlock.ghosts().length];
        neighbours = new Neighbours(
                group, Arrays.stream(lists).mapToInt(list -> list.length).toArray(), from);
    }

    void start(double[] x) {
        for (int k = 0; k < wanted.length; k++) {
            outgoing[k] = x[wanted[k]];
        }
        neighbours.start(outgoing);
    }

    /** Returns the ghosts' values, in an array that the next exchange overwrites. */
    double[] finish() {
        neighbours.finish(ghosts);
        return ghosts;
    }

    /** Returns x at all of the row block's columns. */
    public double[] extend(double[] x) {
        start(x);
        finish();
        double[] extended = new double[x.length + ghosts.length];
        System.arraycopy(ghosts, 0, extended, 0, below);
        System.arraycopy(x, 0, extended, below, x.length);
        System.arraycopy(ghosts, below, extended, below + x.length, ghosts.length - below);
        return extended;
    }
}
