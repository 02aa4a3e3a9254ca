package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/** The columns that one rank uses, numbered so that they fit an int: some of the ghosts, all of its own, and the other ghosts. */
public final class ColumnMap {
    public final Partition owners;

    /** The global numbers of the columns that other ranks own, ascending. */
    final long[] ghosts;

    /** How many of them come before this rank's own. */
    final int below;

    private final Ghosts table;
    private final long first;
    private final int owned;

    private ColumnMap(Partition owners, Ghosts table, boolean ascending) {
        this.owners = owners;
        this.table = table;
        this.ghosts = table.sort();
        this.first = owners.first();
        this.owned = owners.size();
        this.below =
                ascending ? (int) Arrays.stream(ghosts).filter(j -> j < first).count() : 0;
        Csr.checkedSize((long) owned + ghosts.length, "the columns that one rank uses");
    }

    /** Returns the map that puts this rank's own columns first, so that row i has its diagonal entry in column i. */
    static ColumnMap ownFirst(Partition owners, Ghosts ghosts) {
        return new ColumnMap(owners, ghosts, false);
    }

    /** Returns the map that keeps the global order. */
    static ColumnMap ascending(Partition owners, Ghosts ghosts) {
        return new ColumnMap(owners, ghosts, true);
    }

    public int size() {
        return owned + ghosts.length;
    }

    /** Returns the column of ghost g. */
    int ofGhost(int g) {
        return g < below ? g : g + owned;
    }

    /** Returns the column of a global number that is in the map. */
    int local(long global) {
        long own = global - first;
        return own >= 0 && own < owned ? below + (int) own : ofGhost(table.number(global));
    }

    /** The same for a number that may be absent, and then −1. */
    public int find(long global) {
        return owners.owns(global) || Arrays.binarySearch(ghosts, global) >= 0 ? local(global) : -1;
    }

    public long global(int column) {
        return column < below
                ? ghosts[column]
                : column < below + owned ? first + column - below : ghosts[column - owned];
    }

    /** Returns the global number of every column. */
    long[] globals() {
        long[] globals = new long[size()];
        Arrays.setAll(globals, this::global);
        return globals;
    }

    /** Returns whether every unknown of a node is among the ghosts if any is. */
    boolean hasWholeNodes(int size) {
        boolean whole = ghosts.length % size == 0;
        for (int g = 0; g < ghosts.length && whole && size > 1; g += size) {
            whole = ghosts[g] % size == 0 && ghosts[g + size - 1] == ghosts[g] + size - 1;
        }
        return whole;
    }

    /** Returns the map of the nodes of this size that an own-first map's columns belong to. */
    public ColumnMap ofNodes(int size) {
        if (size == 1) {
            return this;
        }
        Ghosts nodes = new Ghosts();
        for (long ghost : ghosts) {
            nodes.add(ghost / size);
        }
        return ownFirst(owners.ofNodes(size), nodes);
    }

    /** Returns the own-first map of all the unknowns of these nodes. */
    ColumnMap ofUnknowns(int size, Partition unknowns) {
        if (size == 1) {
            return this;
        }
        Ghosts all = new Ghosts();
        for (long ghost : ghosts) {
            for (int c = 0; c < size; c++) {
                all.add(size * ghost + c);
            }
        }
        return ownFirst(unknowns, all);
    }

    boolean hasColumnsOf(ColumnMap other) {
        return first == other.first && owned == other.owned && Arrays.equals(ghosts, other.ghosts);
    }
}
