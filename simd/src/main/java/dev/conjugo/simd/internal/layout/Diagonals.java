package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.Band;
import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whole diagonals, with no indices: the layout of stencils and tridiagonal matrices. A symmetric matrix keeps its upper
 * half, and each diagonal is read a second time, from cache, as its own mirror image.
 */
final class Diagonals implements Layout {
    /** Past this many diagonals, the streams outnumber what a hardware prefetcher follows. */
    private static final int MAX_DIAGONALS = 64;

    /** Slots allowed per entry. Out of cache this is where the bytes equal those of slices. */
    private static final double MAX_FILL = 1.25;

    private static final double MAX_FILL_IN_CACHE = 3;

    private final int rows;
    private final int columns;
    private final boolean symmetric;

    /** In ascending order of offset, which is the order of a CSR row's sum. */
    private final Band[] bands;

    private Diagonals(Csr a, boolean symmetric, int[] offsets, Loop loop) {
        this.rows = a.rows();
        this.columns = a.columns();
        this.symmetric = symmetric;
        this.bands = new Band[offsets.length];
        int mirrored = symmetric ? offsets.length / 2 : 0;
        Loop.Chunk allocate = (k, worker) -> bands[mirrored + k] = new Band(new double[rows], 0, offsets[mirrored + k]);
        loop.run(offsets.length - mirrored, allocate);
        for (int k = 0; k < mirrored; k++) {
            bands[k] = new Band(bands[offsets.length - 1 - k].values(), offsets[k], offsets[k]);
        }
    }

    static @Nullable Diagonals ifSuited(Csr a, boolean symmetric, boolean cached, Loop loop) {
        double fill = cached ? MAX_FILL_IN_CACHE : symmetric ? 1.5 * MAX_FILL : MAX_FILL;
        int limit = (int) Math.min(MAX_DIAGONALS, fill * a.entries() / Math.max(1, a.rows()));
        OffsetSet[] found = new OffsetSet[loop.workers()];
        Arrays.setAll(found, worker -> new OffsetSet(limit));
        loop.ranges(a.rows(), 16 * TILE, (from, to, worker) -> found[worker].addRows(a, from, to));
        OffsetSet all = new OffsetSet(limit);
        for (OffsetSet some : found) {
            all.addAll(some);
        }
        return all.overflowed() ? null : new Diagonals(a, symmetric, all.toArray(), loop);
    }

    @Override
    public String name() {
        return symmetric ? "symmetric-diagonals" : "diagonals";
    }

    @Override
    public long bytes() {
        return (long) Double.BYTES * rows * (symmetric ? (bands.length + 1) / 2 : bands.length);
    }

    @Override
    public void fill(Csr a, Loop loop) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        loop.ranges(rows, 16 * TILE, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                int band = bands.length - 1;
                for (int k = start[i + 1] - 1; k >= start[i] && !(symmetric && column[k] < i); k--) {
                    while (bands[band].offset() != column[k] - i) {
                        band--;
                    }
                    bands[band--].values()[i] = value[k];
                }
            }
        });
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int tile) {
        int from = tile * TILE;
        int to = Math.min(rows, from + TILE);
        int k = 0;
        if (spans(0, 3, from, to)) {
            kernels.setBands(bands[0], bands[1], bands[2], x, y, from, to);
            k = 3;
        } else {
            Arrays.fill(y, from, to, 0);
        }
        while (k < bands.length) {
            if (spans(k, 4, from, to)) {
                kernels.addBands(bands[k], bands[k + 1], bands[k + 2], bands[k + 3], x, y, from, to);
                k += 4;
            } else {
                Band band = bands[k++];
                int first = Math.max(from, -band.offset());
                int end = (int) Math.min(to, (long) columns - band.offset());
                if (first < end) {
                    kernels.addBand(band, x, y, first, end);
                }
            }
        }
    }

    /** Returns whether there are {@code count} bands from number k on, all inside the matrix on these rows. */
    private boolean spans(int k, int count, int from, int to) {
        return k + count <= bands.length && bands[k].offset() >= -from && bands[k + count - 1].offset() <= columns - to;
    }
}
