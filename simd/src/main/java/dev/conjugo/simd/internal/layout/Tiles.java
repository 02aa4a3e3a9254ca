package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The layout of any matrix: each tile is stored as diagonal runs if it has them, and all other rows as slices. */
final class Tiles implements Layout {
    /** The most tiles that share one {@link SlicedEll}: enough for a long stream from memory. */
    private static final int MAX_GROUP = 32;

    /** The groups that a small matrix is cut into, so that it too is built in parallel. */
    private static final int GROUPS = 8;

    private final int group;

    private final int rows;
    private final @Nullable RunTile[] runs;
    private final SlicedEll[] slices;

    Tiles(Csr a, boolean cached, Executor executor) {
        rows = a.rows();
        runs = new RunTile[Executor.chunks(rows, TILE)];
        group = Math.max(1, Math.min(MAX_GROUP, runs.length / GROUPS));
        slices = new SlicedEll[Executor.chunks(runs.length, group)];
        executor.ranges(runs.length, group, (first, end, worker) -> {
            int[][] rest = new int[end - first][];
            for (int tile = first; tile < end; tile++) {
                int from = tile * TILE;
                int to = Math.min(rows, from + TILE);
                RunTile found = RunTile.ifSuited(a, from, to, cached);
                runs[tile] = found;
                rest[tile - first] = found != null ? found.rest : range(from, to);
            }
            slices[first / group] = new SlicedEll(a, first * TILE, rest, cached);
        });
    }

    private static int[] range(int from, int to) {
        int[] range = new int[to - from];
        for (int k = 0; k < range.length; k++) {
            range[k] = from + k;
        }
        return range;
    }

    @Override
    public String name() {
        int count = 0;
        for (RunTile tile : runs) {
            count += tile != null ? 1 : 0;
        }
        return count == 0 ? "slices" : count == runs.length ? "runs" : "runs+slices";
    }

    @Override
    public long bytes() {
        return Arrays.stream(slices).mapToLong(SlicedEll::bytes).sum()
                + Arrays.stream(runs)
                        .filter(Objects::nonNull)
                        .mapToLong(RunTile::bytes)
                        .sum();
    }

    @Override
    public void fill(Csr a, Executor executor) {
        executor.run(runs.length, (tile, worker) -> {
            RunTile own = runs[tile];
            if (own != null) {
                own.fill(a);
            }
            slices[tile / group].fill(a, tile % group);
        });
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int first, int end) {
        if (x.length == 0) { // Padding reads some entry of x, and there is none.
            Arrays.fill(y, first * TILE, Math.min(rows, end * TILE), 0);
            return;
        }
        for (int tile = first; tile < end; tile++) {
            RunTile own = runs[tile];
            if (own != null) {
                own.multiply(kernels, x, y);
            }
            slices[tile / group].multiply(x, y, tile % group);
        }
    }
}
