package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.Band;
import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Whole diagonals, with no indices: the layout of stencils and tridiagonal matrices. A symmetric matrix keeps its upper
 * half, and each diagonal is read a second time, from cache, as its own mirror image. A few entries may lie
 * elsewhere, as those of periodic boundaries do, or those of a mesh that is numbered like a grid.
 */
final class Diagonals implements Layout {
    /** Past this many diagonals, the streams outnumber what a hardware prefetcher follows. */
    private static final int MAX_DIAGONALS = 64;

    /**
     * The least rows for each diagonal. A product splits the rows where a diagonal begins, and short pieces are slow.
     */
    private static final int ROWS_PER_DIAGONAL = 48;

    /** The share of a diagonal that must be filled for it to cost less than its entries would in the COO remainder. */
    private static final double MIN_FILLED = 0.2;

    /** The share of the entries that the COO remainder may hold before sliced ELL is faster. */
    private static final double MAX_REMAINDER = 0.2;

    /** The slots allowed per entry. Padding is cheaper where only half is stored, or the matrix stays in cache. */
    private static final double MAX_FILL = 1.25;

    private static final double MAX_FILL_HALVED_OR_CACHED = 2.5;

    /** Rows examined to find the diagonals. */
    private static final int SAMPLES = 512;

    /** Rows examined to rule diagonals out. */
    private static final int GLANCES = 32;

    /**
     * How far down its diagonal an entry is followed. It is a multiple of every block size, since within a dense block the next
     * row always matches.
     */
    private static final int SHIFT = 6;

    private final int rows;
    private final int columns;
    private final boolean symmetric;

    /** The diagonals, in ascending order of offset. */
    private final Band[] bands;

    private final int[] offsets;
    private final CooRemainder remainder;

    private Diagonals(Csr a, boolean symmetric, int[] offsets, CooRemainder remainder, Executor executor) {
        this.offsets = offsets;
        this.remainder = remainder;
        this.rows = a.rows();
        this.columns = a.columns();
        this.symmetric = symmetric;
        this.bands = new Band[offsets.length];
        int mirrored = symmetric ? offsets.length / 2 : 0;
        Executor.Chunk allocate =
                (k, worker) -> bands[mirrored + k] = new Band(new double[rows], 0, offsets[mirrored + k]);
        executor.run(offsets.length - mirrored, allocate);
        for (int k = 0; k < mirrored; k++) {
            bands[k] = new Band(bands[offsets.length - 1 - k].values, offsets[k], offsets[k]);
        }
    }

    static @Nullable Diagonals ifSuited(Csr a, boolean symmetric, boolean cached, Executor executor) {
        if (!hasShiftedRows(a)) {
            return null;
        }
        int[] offsets = filledDiagonals(a, symmetric, symmetric || cached ? MAX_FILL_HALVED_OR_CACHED : MAX_FILL);
        if (offsets.length == 0) {
            return null;
        }
        int[] first = CooRemainder.count(a, offsets, executor);
        boolean few = first[first.length - 1] <= MAX_REMAINDER * a.entries();
        return few ? new Diagonals(a, symmetric, offsets, new CooRemainder(first), executor) : null;
    }

    /** Returns whether a sample of the rows lies on a few diagonals. */
    static boolean maySuit(Csr a) {
        return hasShiftedRows(a) && filledDiagonals(a, false, MAX_FILL_HALVED_OR_CACHED).length > 0;
    }

    /** Returns whether many entries have another further down their diagonal, which a glance can tell. */
    private static boolean hasShiftedRows(Csr a) {
        int entries = 0;
        int followed = 0;
        for (int s = 0; s < GLANCES && a.rows() > SAMPLES; s++) {
            int i = Csr.sampledRow(s, a.rows() - SHIFT);
            for (int k = a.start()[i]; k < a.start()[i + 1] && k < a.start()[i] + MAX_DIAGONALS; k++) {
                entries++;
                followed += a.find(i + SHIFT, a.column()[k] + SHIFT) >= 0 ? 1 : 0;
            }
        }
        return followed >= MIN_FILLED * entries;
    }

    /** Returns the ascending offsets of the diagonals worth storing, or none, judged from a sample of the rows. */
    private static int[] filledDiagonals(Csr a, boolean symmetric, double maxFill) {
        int samples = Math.min(a.rows(), SAMPLES);
        int[] seen = new int[samples * MAX_DIAGONALS];
        int count = 0;
        long entries = 0;
        for (int s = 0; s < samples; s++) {
            int i = samples == a.rows() ? s : Csr.sampledRow(s, a.rows());
            int length = a.start()[i + 1] - a.start()[i];
            entries += length;
            for (int k = 0; k < length && length <= MAX_DIAGONALS; k++) {
                int offset = a.column()[a.start()[i] + k] - i;
                seen[count++] = symmetric ? Math.abs(offset) : offset;
            }
        }
        Arrays.sort(seen, 0, count);
        int[] offsets = new int[2 * count];
        int kept = 0;
        long covered = 0;
        for (int k = 0, end = 0; k < count; k = end) {
            while (end < count && seen[end] == seen[k]) {
                end++;
            }
            boolean pair = symmetric && seen[k] != 0;
            if (end - k >= MIN_FILLED * samples * (pair ? 2 : 1)) {
                covered += end - k;
                offsets[kept++] = seen[k];
                if (pair) {
                    offsets[kept++] = -seen[k];
                }
            }
        }
        Arrays.sort(offsets, 0, kept);
        boolean suited = kept <= Math.min(MAX_DIAGONALS, 3 + a.rows() / ROWS_PER_DIAGONAL)
                && covered >= (1 - MAX_REMAINDER) * entries
                && kept * samples <= maxFill * covered;
        return Arrays.copyOf(offsets, suited ? kept : 0);
    }

    @Override
    public String name() {
        return (symmetric ? "symmetric-diagonals" : "diagonals") + (remainder.isEmpty() ? "" : "+strays");
    }

    @Override
    public long bytes() {
        return (long) Double.BYTES * rows * (symmetric ? (bands.length + 1) / 2 : bands.length) + remainder.bytes();
    }

    @Override
    public void fill(Csr a, Executor executor) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        executor.ranges(rows, TILE, (from, to, worker) -> {
            int next = remainder.first(from / TILE);
            boolean noRemainder = next == remainder.first(from / TILE + 1);
            for (int i = from; i < to; i++) {
                if (noRemainder && start[i + 1] - start[i] == bands.length) { // One entry on each band, in order.
                    for (int k = symmetric ? bands.length / 2 : 0; k < bands.length; k++) {
                        bands[k].values[i] = value[start[i] + k];
                    }
                    continue;
                }
                for (int k = start[i], band = -1; k < start[i + 1]; k++) {
                    band = CooRemainder.findBand(offsets, band, column[k] - i);
                    if (band < 0) {
                        remainder.set(next++, i, column[k], value[k]);
                    } else if (!symmetric || column[k] >= i) {
                        bands[band].values[i] = value[k];
                    }
                }
            }
        });
    }

    /** A prefetcher needs tens of kilobytes of each stream to reach full speed. */
    @Override
    public int stride() {
        return 16;
    }

    /** Cuts the rows wherever a band enters or leaves the matrix, so that each piece has one set of bands. */
    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int firstTile, int endTile) {
        int last = Math.min(rows, endTile * TILE);
        int low = bands.length;
        int high = bands.length;
        for (int from = firstTile * TILE, to; from < last; from = to) {
            while (low > 0 && bands[low - 1].offset >= -from) {
                low--;
            }
            while (high > 0 && bands[high - 1].offset >= columns - from) {
                high--;
            }
            to = low > 0 ? Math.min(last, -bands[low - 1].offset) : last;
            to = high > 0 ? (int) Math.min(to, (long) columns - bands[high - 1].offset) : to;
            Arrays.fill(y, from, to, 0);
            for (int k = low, count; k < high; k += count) {
                count = Math.min(ProductKernels.MAX_BANDS, (high - k - 1) | 1);
                kernels.addBands(bands, k, count, x, y, from, to);
            }
        }
        remainder.addProduct(x, y, firstTile, endTile);
    }
}
