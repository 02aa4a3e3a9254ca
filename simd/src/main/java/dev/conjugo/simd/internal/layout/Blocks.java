package dev.conjugo.simd.internal.layout;

import dev.conjugo.simd.internal.kernel.BlockRows;
import dev.conjugo.simd.internal.kernel.ProductKernels;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Dense 3×3 or 2×2 blocks with one index each: the layout of finite elements, where 6×6 blocks are four of 3×3. A
 * symmetric matrix keeps its upper blocks. A product writes only to its own range of tiles, so any thread may take any
 * range; {@link BlockRows} says how.
 */
final class Blocks implements Layout {
    private final BlockRows blocks;
    private final boolean symmetric;

    private Blocks(BlockRows blocks, boolean symmetric) {
        this.blocks = blocks;
        this.symmetric = symmetric;
    }

    static @Nullable Blocks ifSuited(Csr a, boolean symmetric, Executor executor) {
        int size = BlockPattern.fits(a, 3) ? 3 : BlockPattern.fits(a, 2) ? 2 : 1;
        if (size == 1) {
            return null;
        }
        Csr nodes = BlockPattern.nodeGraph(a, size, symmetric, executor);
        long slots = (long) size * size * nodes.entries();
        if (slots > Csr.MAX_SIZE) {
            return null;
        }
        int reach = symmetric ? nodes.bandwidth() : 0;
        int[] start = nodes.start();
        int[] column = nodes.column();
        Arrays.setAll(column, k -> size * column[k]);
        int[] mirrorStart = new int[start.length];
        int[] mirror = symmetric ? mirror(size, start, column, mirrorStart) : new int[0];
        double[] value = new double[(int) slots + BlockRows.PADDING];
        return new Blocks(new BlockRows(size, start, column, value, mirrorStart, mirror, reach), symmetric);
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
        long indices = (long) blocks.start().length + blocks.column().length;
        return (long) Double.BYTES * blocks.value().length + Integer.BYTES * indices;
    }

    @Override
    public void fill(Csr a, Executor executor) {
        int size = blocks.size();
        int[] start = a.start();
        int[] column = a.column();
        int[] blockColumn = blocks.column();
        double[] value = blocks.value();
        executor.ranges(a.rows(), 4 * TILE, (from, to, worker) -> {
            for (int row = from; row < to; row++) {
                int r = row % size;
                int block = blocks.start()[row / size + 1] - 1;
                int least = symmetric ? row - r : 0;
                for (int k = start[row + 1] - 1; k >= start[row] && column[k] >= least; k--) {
                    while (blockColumn[block] > column[k]) {
                        block--;
                    }
                    value[size * (size * block + r) + column[k] - blockColumn[block]] = a.value()[k];
                }
            }
        });
    }

    /** The first {@code reach} block rows of a range read blocks a second time, so a range is 24 times as long. */
    @Override
    public int stride() {
        return (int) Math.min(Integer.MAX_VALUE / 2, 1 + 24L * blocks.reach() * blocks.size() / TILE);
    }

    @Override
    public void multiply(ProductKernels kernels, double[] x, double[] y, int firstTile, int endTile) {
        multiply(kernels, x, y, firstTile, endTile, 1);
    }

    @Override
    public boolean takesMultivectors() {
        return blocks.size() == 3;
    }

    @Override
    public void multiplyMultivector(ProductKernels kernels, double[] x, double[] y, int firstTile, int endTile) {
        multiply(kernels, x, y, firstTile, endTile, ProductKernels.MULTIVECTOR);
    }

    private void multiply(ProductKernels kernels, double[] x, double[] y, int firstTile, int endTile, int vectors) {
        int perTile = TILE / blocks.size();
        int from = firstTile * perTile;
        int to = Math.min(blocks.start().length - 1, endTile * perTile);
        int gathered = from + Math.min(to - from, blocks.reach());
        if (vectors == 1) {
            kernels.gatherBlocks(blocks, x, y, from, gathered);
        } else {
            kernels.gatherMultivector(blocks, x, y, from, gathered);
        }
        Arrays.fill(y, vectors * blocks.size() * gathered, vectors * blocks.size() * to, 0);
        for (int first = from; first < to; first += perTile) {
            int end = Math.min(to, first + perTile);
            if (vectors == 1) {
                kernels.scatterBlocks(blocks, x, y, first, end, to);
            } else {
                kernels.scatterMultivector(blocks, x, y, first, end, to);
            }
        }
    }
}
