package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;

/** The layout of any matrix: each tile is stored as diagonal runs if it has them, and otherwise as sorted slices. */
final class Tiles implements Layout {
    /** One tile's storage. */
    sealed interface Tile permits RunTile, SliceTile {
        long bytes();

        void fill(Csr a);

        void multiply(ProductKernels kernels, double[] x, double[] y);
    }

    private final Tile[] tiles;

    Tiles(Csr a, boolean cached, Loop loop) {
        tiles = new Tile[Loop.chunks(a.rows(), TILE)];
        loop.ranges(a.rows(), TILE, (from, to, worker) -> {
            Tile runs = RunTile.ifSuited(a, from, to, cached);
            tiles[from / TILE] = runs != null ? runs : new SliceTile(a, from, to);
        });
    }

    @Override
    public String name() {
        int runs = 0;
        for (Tile tile : tiles) {
            runs += tile instanceof RunTile ? 1 : 0;
        }
        return runs == 0 ? "slices" : runs == tiles.length ? "runs" : "runs+slices";
    }

    @Override
    public long bytes() {
        long bytes = 0;
        for (Tile tile : tiles) {
            bytes += tile.bytes();
        }
        return bytes;
    }

    @Override
    public void fill(Csr a, Loop loop) {
        loop.run(tiles.length, (tile, worker) -> tiles[tile].fill(a));
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int tile) {
        tiles[tile].multiply(kernels, x, y);
    }
}
