package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.BlockRows;
import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dense 3×3 or 2×2 blocks with one index each: the layout of finite elements, where 6×6 blocks are four of 3×3. A
 * symmetric matrix keeps its upper blocks. Each row gathers its lower ones from where earlier rows stored them, so no
 * two rows write to one place and any thread may take any tile.
 */
final class Blocks implements Layout {
    private final BlockRows blocks;
    private final boolean symmetric;

    private Blocks(BlockRows blocks, boolean symmetric) {
        this.blocks = blocks;
        this.symmetric = symmetric;
    }

    static @Nullable Blocks ifSuited(Csr a, boolean symmetric, Loop loop) {
        int size = BlockPattern.fits(a, 3) ? 3 : BlockPattern.fits(a, 2) ? 2 : 1;
        if (size == 1) {
            return null;
        }
        Csr nodes = BlockPattern.nodeGraph(a, size, symmetric, loop);
        long slots = (long) size * size * nodes.entries();
        if (slots > Csr.MAX_SIZE) {
            return null;
        }
        int[] start = nodes.start();
        int[] column = nodes.column();
        Arrays.setAll(column, k -> size * column[k]);
        int[] mirrorStart = new int[start.length];
        int[] mirror = symmetric ? mirror(size, start, column, mirrorStart) : new int[0];
        double[] value = new double[(int) slots + BlockRows.PADDING];
        return new Blocks(new BlockRows(size, start, column, value, mirrorStart, mirror), symmetric);
    }

    private static int[] mirror(int size, int[] start, int[] column, int[] mirrorStart) {
        int blockRows = start.length - 1;
        for (int i = 0; i < blockRows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                mirrorStart[column[k] / size + 1] += column[k] == size * i ? 0 : 2;
            }
        }
        int[] mirror = new int[Csr.accumulate(mirrorStart)];
        int[] next = Arrays.copyOf(mirrorStart, blockRows);
        for (int i = 0; i < blockRows; i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                int j = column[k] / size;
                if (j != i) {
                    mirror[next[j]++] = size * i;
                    mirror[next[j]++] = size * size * k;
                }
            }
        }
        return mirror;
    }

    @Override
    public String name() {
        return (symmetric ? "symmetric-blocks-" : "blocks-") + blocks.size() + "x" + blocks.size();
    }

    @Override
    public long bytes() {
        long indices = 2L * blocks.start().length + blocks.column().length + blocks.mirror().length;
        return (long) Double.BYTES * blocks.value().length + Integer.BYTES * indices;
    }

    @Override
    public void fill(Csr a, Loop loop) {
        int size = blocks.size();
        int[] start = a.start();
        int[] column = a.column();
        int[] blockColumn = blocks.column();
        double[] value = blocks.value();
        loop.ranges(a.rows(), 4 * TILE, (from, to, worker) -> {
            for (int row = from; row < to; row++) {
                int r = row % size;
                int block = blocks.start()[row / size + 1] - 1;
                int least = symmetric ? row - r : 0;
                for (int k = start[row + 1] - 1; k >= start[row] && column[k] >= least; k--) {
                    while (blockColumn[block] > column[k]) {
                        block--;
                    }
                    value[size * (size * block + column[k] - blockColumn[block]) + r] = a.value()[k];
                }
            }
        });
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int tile) {
        int perTile = TILE / blocks.size();
        kernels.blocks(blocks, x, y, tile * perTile, Math.min(blocks.start().length - 1, (tile + 1) * perTile));
    }
}
