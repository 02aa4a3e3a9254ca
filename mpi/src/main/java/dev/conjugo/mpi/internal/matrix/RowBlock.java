package dev.conjugo.mpi.internal.matrix;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.group.Partition;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.generator.RowRange;
import java.util.Arrays;

/**
 * One rank's rows of a matrix. The columns that it uses are renumbered in order, so that they fit an int: first the
 * ghosts that lower ranks own, then all of its own, then the ghosts of higher ranks.
 *
 * @param ghosts the global numbers of the columns that other ranks own, ascending
 * @param below how many of them come before this rank's own
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record RowBlock(Partition rows, Partition columns, Csr csr, long[] ghosts, int below) {
    /** Renumbers the columns, and keeps the other arrays. */
    public static RowBlock of(Partition rows, Partition columns, RowRange range) {
        long[] wide = range.column();
        long[] ghosts =
                distinct(Arrays.stream(wide).filter(j -> !columns.owns(j)).toArray());
        int below = -1 - Arrays.binarySearch(ghosts, columns.first());
        below = below < 0 ? -1 - below : below; // A rank with no columns may have its first as a ghost.
        int own = columns.size();
        int width = Csr.checkedSize((long) own + ghosts.length, "the columns that one rank uses");
        int[] column = new int[wide.length];
        for (int k = 0; k < wide.length; k++) {
            if (columns.owns(wide[k])) {
                column[k] = below + (int) (wide[k] - columns.first());
            } else {
                int ghost = Arrays.binarySearch(ghosts, wide[k]);
                column[k] = ghost < below ? ghost : ghost + own;
            }
        }
        return new RowBlock(
                rows, columns, new Csr(range.rows(), width, range.start(), column, range.value()), ghosts, below);
    }

    /** Returns the rows of a block-diagonal matrix, with this rank's block. Collective. */
    public static RowBlock diagonalBlock(Group group, Partition rows, Csr block) {
        return new RowBlock(rows, Partition.of(group, block.columns()), block, new long[0], 0);
    }

    private static long[] distinct(long[] values) {
        Arrays.sort(values);
        int count = 0;
        for (long value : values) {
            if (count == 0 || value != values[count - 1]) {
                values[count++] = value;
            }
        }
        return Arrays.copyOf(values, count);
    }

    /** Returns the same numbering with other entries. */
    public RowBlock with(Csr entries) {
        return new RowBlock(rows, columns, entries, ghosts, below);
    }

    public boolean isOwn(int column) {
        return column >= below && column < below + columns.size();
    }

    /** Returns the place in {@link #ghosts} of a column that is not this rank's own. */
    public int ghost(int column) {
        return column < below ? column : column - columns.size();
    }

    public long global(int column) {
        return isOwn(column) ? columns.first() + (column - below) : ghosts[ghost(column)];
    }

    /** Returns the diagonal of a square matrix. */
    public double[] diagonal() {
        double[] diagonal = new double[csr.rows()];
        Arrays.setAll(diagonal, i -> csr.get(i, below + i));
        return diagonal;
    }

    /** Returns the entries in this rank's own columns, which count from 0. */
    public Csr ownBlock() {
        return ghosts.length == 0 ? csr : part(true);
    }

    /** Returns the other entries, with columns that are places in {@link #ghosts}. */
    public Csr ghostBlock() {
        return part(false);
    }

    private Csr part(boolean own) {
        int[] start = new int[csr.rows() + 1];
        int[] from = csr.start();
        int[] all = csr.column();
        int last = below + columns.size();
        for (int i = 0; i < csr.rows(); i++) {
            for (int k = from[i]; k < from[i + 1]; k++) {
                start[i + 1] += (all[k] >= below && all[k] < last) == own ? 1 : 0;
            }
        }
        int[] column = new int[Csr.accumulate(start)];
        double[] value = new double[column.length];
        for (int k = 0, kept = 0; kept < column.length; k++) {
            if ((all[k] >= below && all[k] < last) == own) {
                column[kept] = own ? all[k] - below : ghost(all[k]);
                value[kept++] = csr.value()[k];
            }
        }
        return new Csr(csr.rows(), own ? columns.size() : ghosts.length, start, column, value);
    }

    /** Returns, for each rank, which of this rank's own columns are ghosts there, counting from 0. Collective. */
    int[][] wanted(Group group) {
        int[] cut = columns.cut(ghosts);
        long[][] asked = new long[group.size()][];
        Arrays.setAll(asked, r -> Arrays.copyOfRange(ghosts, cut[r], cut[r + 1]));
        return Arrays.stream(group.exchange(asked))
                .map(list -> Arrays.stream(list)
                        .mapToInt(j -> (int) (j - columns.first()))
                        .toArray())
                .toArray(int[][]::new);
    }
}
