package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.TileKernels.BATCH;
import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;
import static dev.conjugo.simd.internal.kernel.TileKernels.SLIVER;
import static dev.conjugo.simd.internal.kernel.TileKernels.STRIP;

/**
 * Has the JIT compile the tile kernels, by calling them on next to nothing. It decides by counting calls, and a real call takes
 * tens of milliseconds until then. Empty calls raise the counts for free, and small ones between them show it every branch.
 */
final class TileRehearsal {
    private static final int ROUNDS = 1000;

    /**
     * The empty calls for each small one. JDK 17 trusts a profile of the Vector API's own methods only after a thousand calls, and a
     * kernel that it compiles before then boxes its vectors for good. This ratio gives them ten times that many.
     */
    private static final int EMPTY_CALLS = 31;

    /** The depth, the slivers and the columns of a small call. With fewer, a loop would never repeat. */
    private static final int FEW = 2;

    private final TileKernels kernels;
    private final double[] zeros = new double[STRIP * ROWS * (BATCH + 1) * SLIVER];
    private final int[] columnOffsets = new int[FEW];

    private TileRehearsal(TileKernels kernels) {
        this.kernels = kernels;
    }

    static void run(TileKernels kernels) {
        TileRehearsal rehearsal = new TileRehearsal(kernels);
        for (int round = 0; round < ROUNDS; round++) {
            rehearsal.callOnTwoBatches();
            for (int call = 0; call <= EMPTY_CALLS; call++) {
                rehearsal.callEach(1 + round % (STRIP - 1), call == 0 ? FEW : 0);
            }
        }
    }

    private void callOnTwoBatches() {
        kernels.multiply(zeros, 0, 0, 1, 0, zeros, BATCH + 1, zeros);
    }

    private void callEach(int partOfStrip, int count) {
        kernels.multiply(zeros, 0, ROWS * FEW, STRIP, FEW, zeros, count, zeros);
        kernels.multiply(zeros, 0, ROWS * FEW, partOfStrip, FEW, zeros, count, zeros);
        kernels.subtract(zeros, 0, columnOffsets, count, zeros, 0);
        kernels.solveRight(zeros, 0, ROWS * ROWS, count, FEW + 1, zeros);
    }
}
