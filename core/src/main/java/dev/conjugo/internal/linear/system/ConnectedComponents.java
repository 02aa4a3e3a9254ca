package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.graph.UnionFind;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Finds the unconnected pieces of a matrix's graph, in which an entry that is zero joins nothing. */
final class ConnectedComponents {
    private final Rows rows;
    private final Ranks ranks;

    /** For each row, the first of this rank's rows that it reaches through this rank's own columns. */
    final int[] root;

    /** For each row, the number in the whole matrix of the first row of its piece, as a double so that it can travel. */
    final double[] label;

    /** The labels of the pieces that span ranks, ascending, and the same on every rank. */
    final long[] shared;

    /** False if a coupling between two ranks has no mirror image, and so may have left a piece with two labels. */
    final boolean complete;

    /** Every rank calls this together. */
    ConnectedComponents(Rows rows, Ranks ranks) {
        this.rows = rows;
        this.ranks = ranks;
        this.root = unite(rows);
        this.label = new double[root.length];
        for (int i = 0; i < root.length; i++) {
            label[i] = (double) (rows.placement().firstRow() + root[i]);
        }
        int[] crossing = crossingRows();
        double[] all = propagate(crossing);
        boolean split = false;
        for (int i : crossing) {
            for (int k = rows.csr().start()[i]; k < rows.csr().start()[i + 1]; k++) {
                split |= rows.csr().value()[k] != 0 && all[rows.csr().column()[k]] != label[i];
            }
        }
        this.complete = !ranks.any(split);
        long[] own = Arrays.stream(crossing)
                .mapToLong(i -> (long) label[i])
                .distinct()
                .toArray();
        this.shared = Arrays.stream(ranks.gather(own))
                .flatMapToLong(Arrays::stream)
                .distinct()
                .sorted()
                .toArray();
    }

    private static int[] unite(Rows rows) {
        Csr a = rows.csr();
        UnionFind pieces = new UnionFind(a.rows());
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                if (a.column()[k] < a.rows() && a.value()[k] != 0) {
                    pieces.unite(i, a.column()[k]);
                }
            }
        }
        return pieces.roots();
    }

    /** Returns the rows that are coupled to another rank's. */
    private int[] crossingRows() {
        Csr a = rows.csr();
        return IntStream.range(0, a.columns() == a.rows() ? 0 : a.rows())
                .filter(i -> {
                    for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                        if (a.value()[k] != 0 && a.column()[k] >= a.rows()) {
                            return true;
                        }
                    }
                    return false;
                })
                .toArray();
    }

    /** Passes the lowest label from rank to rank until none changes, and returns the labels of all columns. */
    private double[] propagate(int[] crossing) {
        Csr a = rows.csr();
        while (true) {
            double[] all = rows.placement().withGhosts(label);
            boolean changed = false;
            for (int i : crossing) {
                for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                    if (a.value()[k] != 0 && all[a.column()[k]] < label[root[i]]) {
                        label[root[i]] = all[a.column()[k]];
                        changed = true;
                    }
                }
            }
            if (!ranks.any(changed)) {
                return all;
            }
            for (int i = 0; i < label.length; i++) {
                label[i] = label[root[i]];
            }
        }
    }
}
