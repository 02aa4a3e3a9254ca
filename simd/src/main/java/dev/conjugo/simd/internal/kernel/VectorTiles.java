package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/** The tile kernels on the Vector API. A product keeps its sums in registers, and multiplies and adds apart. */
final class VectorTiles implements TileKernels {
    private static final int LEADING = STRIP * ROWS;

    @Override
    public void multiply(double[] a, int at, int stride, int tiles, int depth, double[] b, int slivers, double[] c) {
        if (WIDTH < ROWS) {
            int from = 0;
            do { // Even an empty product calls the kernel, which TileRehearsal counts on.
                int to = Math.min(slivers, from + BATCH);
                for (int i = 0; i < tiles * ROWS; i += 2 * WIDTH) {
                    twoByFour(a, at + i / ROWS * stride + i % ROWS, WIDTH, depth, b, from, to, c, i);
                }
                from = to;
            } while (from < slivers);
        } else if (tiles == STRIP) {
            fourByFour(a, at, stride, depth, b, slivers, c, 0);
        } else {
            for (int tile = 0; tile < tiles; tile += 2) {
                twoByFour(a, at + tile * stride, tile + 1 < tiles ? stride : 0, depth, b, 0, slivers, c, tile * ROWS);
            }
        }
    }

    /**
     * Multiplies two registers of rows by some slivers. The registers are neighbours if a tile holds two, and else lie {@code apart}
     * in A. Its eight sums fit any CPU. A constant gap, and one counter for A and B, save address arithmetic.
     */
    private static void twoByFour(
            double[] a, int at, int apart, int depth, double[] b, int firstSliver, int endSliver, double[] c, int cAt) {
        int gap = WIDTH < ROWS ? WIDTH : apart;
        for (int sliver = firstSliver; sliver < endSliver; sliver++) {
            int first = sliver * depth;
            int aAt = at - ROWS * first;
            DoubleVector s00 = zero(WIDE);
            DoubleVector s10 = s00;
            DoubleVector s01 = s00;
            DoubleVector s11 = s00;
            DoubleVector s02 = s00;
            DoubleVector s12 = s00;
            DoubleVector s03 = s00;
            DoubleVector s13 = s00;
            for (int k = first; k < first + depth; k++) {
                DoubleVector a0 = AS_WIDE.cast(fromArray(WIDE, a, aAt + ROWS * k));
                DoubleVector a1 = AS_WIDE.cast(fromArray(WIDE, a, aAt + gap + ROWS * k));
                DoubleVector b0 = broadcast(WIDE, b[SLIVER * k]);
                s00 = AS_WIDE.cast(s00).add(a0.mul(b0));
                s10 = AS_WIDE.cast(s10).add(a1.mul(b0));
                DoubleVector b1 = broadcast(WIDE, b[SLIVER * k + 1]);
                s01 = AS_WIDE.cast(s01).add(a0.mul(b1));
                s11 = AS_WIDE.cast(s11).add(a1.mul(b1));
                DoubleVector b2 = broadcast(WIDE, b[SLIVER * k + 2]);
                s02 = AS_WIDE.cast(s02).add(a0.mul(b2));
                s12 = AS_WIDE.cast(s12).add(a1.mul(b2));
                DoubleVector b3 = broadcast(WIDE, b[SLIVER * k + 3]);
                s03 = AS_WIDE.cast(s03).add(a0.mul(b3));
                s13 = AS_WIDE.cast(s13).add(a1.mul(b3));
            }
            int to = cAt + sliver * SLIVER * LEADING;
            AS_WIDE.cast(s00).intoArray(c, to);
            AS_WIDE.cast(s10).intoArray(c, to + WIDTH);
            AS_WIDE.cast(s01).intoArray(c, to + LEADING);
            AS_WIDE.cast(s11).intoArray(c, to + LEADING + WIDTH);
            AS_WIDE.cast(s02).intoArray(c, to + 2 * LEADING);
            AS_WIDE.cast(s12).intoArray(c, to + 2 * LEADING + WIDTH);
            AS_WIDE.cast(s03).intoArray(c, to + 3 * LEADING);
            AS_WIDE.cast(s13).intoArray(c, to + 3 * LEADING + WIDTH);
        }
    }

    /** Multiplies four registers of rows, which lie {@code apart} in A. It needs a CPU with 32, and halves the loads of B. */
    private static void fourByFour(
            double[] a, int at, int apart, int depth, double[] b, int slivers, double[] c, int cAt) {
        for (int sliver = 0; sliver < slivers; sliver++) {
            int bAt = sliver * SLIVER * depth;
            DoubleVector s00 = zero(WIDE);
            DoubleVector s10 = s00;
            DoubleVector s20 = s00;
            DoubleVector s30 = s00;
            DoubleVector s01 = s00;
            DoubleVector s11 = s00;
            DoubleVector s21 = s00;
            DoubleVector s31 = s00;
            DoubleVector s02 = s00;
            DoubleVector s12 = s00;
            DoubleVector s22 = s00;
            DoubleVector s32 = s00;
            DoubleVector s03 = s00;
            DoubleVector s13 = s00;
            DoubleVector s23 = s00;
            DoubleVector s33 = s00;
            for (int k = 0; k < depth; k++) {
                DoubleVector a0 = AS_WIDE.cast(fromArray(WIDE, a, at + ROWS * k));
                DoubleVector a1 = AS_WIDE.cast(fromArray(WIDE, a, at + apart + ROWS * k));
                DoubleVector a2 = AS_WIDE.cast(fromArray(WIDE, a, at + 2 * apart + ROWS * k));
                DoubleVector a3 = AS_WIDE.cast(fromArray(WIDE, a, at + 3 * apart + ROWS * k));
                DoubleVector b0 = broadcast(WIDE, b[bAt + SLIVER * k]);
                s00 = AS_WIDE.cast(s00).add(a0.mul(b0));
                s10 = AS_WIDE.cast(s10).add(a1.mul(b0));
                s20 = AS_WIDE.cast(s20).add(a2.mul(b0));
                s30 = AS_WIDE.cast(s30).add(a3.mul(b0));
                DoubleVector b1 = broadcast(WIDE, b[bAt + SLIVER * k + 1]);
                s01 = AS_WIDE.cast(s01).add(a0.mul(b1));
                s11 = AS_WIDE.cast(s11).add(a1.mul(b1));
                s21 = AS_WIDE.cast(s21).add(a2.mul(b1));
                s31 = AS_WIDE.cast(s31).add(a3.mul(b1));
                DoubleVector b2 = broadcast(WIDE, b[bAt + SLIVER * k + 2]);
                s02 = AS_WIDE.cast(s02).add(a0.mul(b2));
                s12 = AS_WIDE.cast(s12).add(a1.mul(b2));
                s22 = AS_WIDE.cast(s22).add(a2.mul(b2));
                s32 = AS_WIDE.cast(s32).add(a3.mul(b2));
                DoubleVector b3 = broadcast(WIDE, b[bAt + SLIVER * k + 3]);
                s03 = AS_WIDE.cast(s03).add(a0.mul(b3));
                s13 = AS_WIDE.cast(s13).add(a1.mul(b3));
                s23 = AS_WIDE.cast(s23).add(a2.mul(b3));
                s33 = AS_WIDE.cast(s33).add(a3.mul(b3));
            }
            int to = cAt + sliver * SLIVER * LEADING;
            AS_WIDE.cast(s00).intoArray(c, to);
            AS_WIDE.cast(s10).intoArray(c, to + WIDTH);
            AS_WIDE.cast(s20).intoArray(c, to + 2 * WIDTH);
            AS_WIDE.cast(s30).intoArray(c, to + 3 * WIDTH);
            AS_WIDE.cast(s01).intoArray(c, to + LEADING);
            AS_WIDE.cast(s11).intoArray(c, to + LEADING + WIDTH);
            AS_WIDE.cast(s21).intoArray(c, to + LEADING + 2 * WIDTH);
            AS_WIDE.cast(s31).intoArray(c, to + LEADING + 3 * WIDTH);
            AS_WIDE.cast(s02).intoArray(c, to + 2 * LEADING);
            AS_WIDE.cast(s12).intoArray(c, to + 2 * LEADING + WIDTH);
            AS_WIDE.cast(s22).intoArray(c, to + 2 * LEADING + 2 * WIDTH);
            AS_WIDE.cast(s32).intoArray(c, to + 2 * LEADING + 3 * WIDTH);
            AS_WIDE.cast(s03).intoArray(c, to + 3 * LEADING);
            AS_WIDE.cast(s13).intoArray(c, to + 3 * LEADING + WIDTH);
            AS_WIDE.cast(s23).intoArray(c, to + 3 * LEADING + 2 * WIDTH);
            AS_WIDE.cast(s33).intoArray(c, to + 3 * LEADING + 3 * WIDTH);
        }
    }

    @Override
    public void subtract(double[] c, int first, int[] columnOffsets, int columns, double[] target, int at) {
        for (int j = 0; j < columns; j++) {
            for (int i = 0; i < ROWS; i += WIDTH) {
                int to = at + columnOffsets[j] + i;
                AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, target, to)).sub(fromArray(WIDE, c, first + j * LEADING + i)))
                        .intoArray(target, to);
            }
        }
    }

    /**
     * Takes two registers of rows at once, since each is one long chain of dependent steps. If a single register is left at the
     * end, the gap is zero, and both chains compute the same rows.
     */
    @Override
    public void solveRight(double[] a, int at, int stride, int tiles, int columns, double[] u) {
        for (int i = 0; i < tiles * ROWS; i += 2 * WIDTH) {
            int row = at + i / ROWS * stride + i % ROWS;
            int gap = WIDTH < ROWS ? WIDTH : stride * Math.min(1, tiles - 1 - i / ROWS);
            for (int j = 0; j < columns; j++) {
                DoubleVector x0 = fromArray(WIDE, a, row + ROWS * j);
                DoubleVector x1 = fromArray(WIDE, a, row + gap + ROWS * j);
                for (int k = 0; k < j; k++) {
                    DoubleVector factor = broadcast(WIDE, u[ROWS * j + k]);
                    x0 = AS_WIDE.cast(x0)
                            .sub(AS_WIDE.cast(fromArray(WIDE, a, row + ROWS * k))
                                    .mul(factor));
                    x1 = AS_WIDE.cast(x1)
                            .sub(AS_WIDE.cast(fromArray(WIDE, a, row + gap + ROWS * k))
                                    .mul(factor));
                }
                DoubleVector reciprocal = broadcast(WIDE, u[ROWS * j + j]);
                AS_WIDE.cast(AS_WIDE.cast(x0).mul(reciprocal)).intoArray(a, row + ROWS * j);
                AS_WIDE.cast(AS_WIDE.cast(x1).mul(reciprocal)).intoArray(a, row + gap + ROWS * j);
            }
        }
    }
}
