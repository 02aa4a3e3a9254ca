package dev.conjugo.internal.linear.direct.cholesky;

import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;

import dev.conjugo.simd.internal.kernel.TileKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/**
 * How a supernodal factor is stored. Each supernode is cut into panels of limited width. A panel holds its rows from its
 * own diagonal down, in the tiles of {@link TileKernels}, so a product reads it where it lies. Panels share slabs, so the
 * factor may have more entries than one array.
 */
final class Panels {
    /** The widest panel. Wider ones scatter their products less often, and leave more of the cache. */
    private static final int MAX_WIDTH = 256;

    /** Half of a panel's top square is unused. So one that is wider than {@link #NARROW} is this many times as high as wide. */
    private static final int ASPECT = 16;

    private static final int NARROW = 64;

    /** In a factor of this many entries those halves are a small share, and speed counts for more. */
    private static final long LARGE = 1 << 25;

    /** The numbers in a slab, unless one panel has more. Slabs of this size find room in a tight heap, and threads can clear them. */
    private static final int SLAB = (1 << 22) - 8;

    /**
     * A large factor is one slab if the heap is this many times its size. A copying collector then makes it in the old generation,
     * where it would move small slabs there one by one.
     */
    private static final int ROOMY = 8;

    final int count;
    final int[] rows;

    /** Where each panel's columns start, and then the number of unknowns. */
    final int[] firstColumn;

    /** Where each panel's list starts in {@link #rows}. */
    final int[] firstRow;

    final int[] height;
    final int[] slab;
    final int[] offset;
    final int[] slabSizes;

    /** The updates of panel p are {@code firstUpdate[p] <= u < firstUpdate[p + 1]}, by ascending source. */
    final int[] firstUpdate;

    /** The earlier panel that an update comes from. */
    final int[] source;

    /** The first row of the source's list that is a column of the target. */
    final int[] sourceRow;

    /**
     * The next panel of each one's supernode, or else the first of the parent supernode, or -1. A child may update only later panels
     * of its parent, but hanging it there would leave subtrees that are not ranges of panels.
     */
    final int[] parent;

    Panels(Supernodes supernodes, long nonzeros) {
        int narrow = nonzeros < LARGE ? NARROW : MAX_WIDTH;
        this.rows = supernodes.rows();
        int[] columns = supernodes.firstColumn();
        int panels = 0;
        for (int s = 0; s < supernodes.count(); s++) {
            panels += Executor.chunks(columns[s + 1] - columns[s], panelWidth(supernodes, s, narrow));
        }
        this.count = panels;
        this.firstColumn = new int[count + 1];
        this.firstRow = new int[count];
        this.height = new int[count];
        int[] leading = new int[count];
        for (int s = 0, p = 0; s < supernodes.count(); s++) {
            for (int j = columns[s], width = panelWidth(supernodes, s, narrow); j < columns[s + 1]; j += width, p++) {
                leading[p] = j == columns[s] ? p : leading[p - 1];
                firstColumn[p] = j;
                firstRow[p] = supernodes.firstRow()[s] + (j - columns[s]);
                height[p] = supernodes.firstRow()[s + 1] - firstRow[p];
            }
        }
        firstColumn[count] = columns[supernodes.count()];
        this.slab = new int[count];
        this.offset = new int[count];
        boolean roomy = nonzeros >= LARGE && nonzeros <= Runtime.getRuntime().maxMemory() / (ROOMY * Double.BYTES);
        this.slabSizes = place(roomy ? Csr.MAX_SIZE : SLAB);

        int[] panelOf = new int[firstColumn[count]];
        for (int p = 0; p < count; p++) {
            Arrays.fill(panelOf, firstColumn[p], firstColumn[p + 1], p);
        }
        this.parent = new int[count];
        this.firstUpdate = new int[count + 1];
        for (int p = 0; p < count; p++) {
            parent[p] = height[p] > width(p) ? Math.max(p + 1, leading[panelOf[rows[firstRow[p] + width(p)]]]) : -1;
            for (int i = width(p), target; i < height[p]; i = rowsBefore(p, i, firstColumn[target + 1])) {
                target = panelOf[rows[firstRow[p] + i]];
                firstUpdate[target + 1]++;
            }
        }
        this.source = new int[Csr.accumulate(firstUpdate)];
        this.sourceRow = new int[source.length];
        int[] next = firstUpdate.clone();
        for (int p = 0; p < count; p++) {
            for (int i = width(p), target; i < height[p]; i = rowsBefore(p, i, firstColumn[target + 1])) {
                target = panelOf[rows[firstRow[p] + i]];
                source[next[target]] = p;
                sourceRow[next[target]++] = i;
            }
        }
    }

    /** Returns the width that cuts a supernode most evenly into whole tiles, and keeps a panel within one array. */
    private static int panelWidth(Supernodes supernodes, int s, int narrow) {
        int width = supernodes.firstColumn()[s + 1] - supernodes.firstColumn()[s];
        int height = supernodes.firstRow()[s + 1] - supernodes.firstRow()[s];
        int byAspect = Math.min(MAX_WIDTH, Math.max(narrow, ROWS * tiles(height / ASPECT)));
        int most = Math.max(ROWS, Math.min(byAspect, Csr.MAX_SIZE / (height + ROWS) / ROWS * ROWS));
        return ROWS * tiles(Executor.chunks(width, Executor.chunks(width, most)));
    }

    private int[] place(int slabSize) {
        int[] sizes = new int[count];
        int slabs = 0;
        for (int p = 0; p < count; p++) {
            if (slabs == 0 || (long) sizes[slabs - 1] + size(p) > slabSize) {
                slabs++;
            }
            slab[p] = slabs - 1;
            offset[p] = sizes[slabs - 1];
            sizes[slabs - 1] += size(p);
        }
        return Arrays.copyOf(sizes, slabs);
    }

    int widest() {
        int widest = 0;
        for (int p = 0; p < count; p++) {
            widest = Math.max(widest, width(p));
        }
        return widest;
    }

    static int tiles(int rows) {
        return (rows + ROWS - 1) / ROWS;
    }

    int width(int p) {
        return firstColumn[p + 1] - firstColumn[p];
    }

    /** Returns the numbers that a panel takes. */
    int size(int p) {
        return Math.multiplyExact(ROWS * tiles(height[p]), width(p));
    }

    /** Returns the place in its slab of the first number of row i of a panel. The next lies {@code ROWS} further. */
    int rowAt(int p, int i) {
        return offset[p] + (i & -ROWS) * width(p) + (i & (ROWS - 1));
    }

    /** Returns how many of a panel's rows lie before this one of the matrix, given that the first {@code known} do. */
    int rowsBefore(int p, int known, int row) {
        int at = firstRow[p] + known;
        for (int end = firstRow[p] + height[p]; at < end && rows[at] < row; ) {
            at++;
        }
        return at - firstRow[p];
    }

    /** Returns the bytes of the numbers and of this structure. */
    double bytes() {
        return 8.0 * Arrays.stream(slabSizes).asDoubleStream().sum()
                + 4.0 * rows.length
                + 8.0 * source.length
                + 32.0 * count;
    }
}
