package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Interleaved.LANES;
import static dev.conjugo.simd.internal.kernel.Species.AS_WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDTH;
import static dev.conjugo.simd.internal.kernel.TileKernels.ROWS;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;

import jdk.incubator.vector.DoubleVector;

/** The steps of a triangular solve on the Vector API, with the vectors of a multivector in the lanes.  */
final class VectorSolves implements SolveKernels {
    private static final int HALF = ROWS / 2;

    @Override
    public void subtract(double factor, Interleaved vectors, int from, int to) {
        double[] y = vectors.value();
        if (vectors.stride() == 1) {
            y[to] -= factor * y[from];
            return;
        }
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector term =
                    AS_WIDE.cast(fromArray(WIDE, y, LANES * from + lane)).mul(broadcast(WIDE, factor));
            AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, LANES * to + lane)).sub(term))
                    .intoArray(y, LANES * to + lane);
        }
    }

    @Override
    public void lower(
            double[] l, int at, int columns, Interleaved vectors, int first, int[] rows, int listed, int from, int to) {
        if (vectors.stride() == 1) {
            ScalarSolves.INSTANCE.lower(l, at, columns, vectors, first, rows, listed, from, to);
            return;
        }
        double[] y = vectors.value();
        for (int lane = 0; lane < vectors.count(); lane += WIDTH) {
            for (int i = Math.max(0, from) & -HALF; i < Math.min(ROWS, to); i += HALF) {
                DoubleVector s0 = zero(WIDE);
                DoubleVector s1 = s0;
                DoubleVector s2 = s0;
                DoubleVector s3 = s0;
                for (int k = 0; k != columns; k++) {
                    DoubleVector known = AS_WIDE.cast(fromArray(WIDE, y, LANES * (first + k) + lane));
                    s0 = AS_WIDE.cast(s0).add(known.mul(broadcast(WIDE, l[at + ROWS * k + i])));
                    s1 = AS_WIDE.cast(s1).add(known.mul(broadcast(WIDE, l[at + ROWS * k + i + 1])));
                    s2 = AS_WIDE.cast(s2).add(known.mul(broadcast(WIDE, l[at + ROWS * k + i + 2])));
                    s3 = AS_WIDE.cast(s3).add(known.mul(broadcast(WIDE, l[at + ROWS * k + i + 3])));
                }
                if (i >= from && i < to) {
                    int j = LANES * rows[listed + i] + lane;
                    AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, j)).sub(s0)).intoArray(y, j);
                }
                if (i + 1 >= from && i + 1 < to) {
                    int j = LANES * rows[listed + i + 1] + lane;
                    AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, j)).sub(s1)).intoArray(y, j);
                }
                if (i + 2 >= from && i + 2 < to) {
                    int j = LANES * rows[listed + i + 2] + lane;
                    AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, j)).sub(s2)).intoArray(y, j);
                }
                if (i + 3 >= from && i + 3 < to) {
                    int j = LANES * rows[listed + i + 3] + lane;
                    AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, j)).sub(s3)).intoArray(y, j);
                }
            }
        }
    }

    @Override
    public void upper(
            double[] l, int at, int columns, Interleaved vectors, int first, int[] rows, int listed, int from, int to) {
        if (vectors.stride() == 1) {
            ScalarSolves.INSTANCE.upper(l, at, columns, vectors, first, rows, listed, from, to);
            return;
        }
        double[] y = vectors.value();
        for (int lane = 0; lane < vectors.count(); lane += WIDTH) {
            DoubleVector y0 = AS_WIDE.cast(fromArray(WIDE, y, place(y, rows, listed, 0, from, to) + lane));
            DoubleVector y1 = AS_WIDE.cast(fromArray(WIDE, y, place(y, rows, listed, 1, from, to) + lane));
            DoubleVector y2 = AS_WIDE.cast(fromArray(WIDE, y, place(y, rows, listed, 2, from, to) + lane));
            DoubleVector y3 = AS_WIDE.cast(fromArray(WIDE, y, place(y, rows, listed, 3, from, to) + lane));
            DoubleVector y4 = AS_WIDE.cast(fromArray(WIDE, y, place(y, rows, listed, 4, from, to) + lane));
            DoubleVector y5 = AS_WIDE.cast(fromArray(WIDE, y, place(y, rows, listed, 5, from, to) + lane));
            DoubleVector y6 = AS_WIDE.cast(fromArray(WIDE, y, place(y, rows, listed, 6, from, to) + lane));
            DoubleVector y7 = AS_WIDE.cast(fromArray(WIDE, y, place(y, rows, listed, 7, from, to) + lane));
            for (int k = 0; k != columns; k++) {
                int column = at + ROWS * k;
                DoubleVector p0 = AS_WIDE.cast(
                        AS_WIDE.cast(y0.mul(broadcast(WIDE, l[column]))).add(y1.mul(broadcast(WIDE, l[column + 1]))));
                DoubleVector p1 = AS_WIDE.cast(AS_WIDE.cast(y2.mul(broadcast(WIDE, l[column + 2])))
                        .add(y3.mul(broadcast(WIDE, l[column + 3]))));
                DoubleVector p2 = AS_WIDE.cast(AS_WIDE.cast(y4.mul(broadcast(WIDE, l[column + 4])))
                        .add(y5.mul(broadcast(WIDE, l[column + 5]))));
                DoubleVector p3 = AS_WIDE.cast(AS_WIDE.cast(y6.mul(broadcast(WIDE, l[column + 6])))
                        .add(y7.mul(broadcast(WIDE, l[column + 7]))));
                DoubleVector sum = AS_WIDE.cast(p0.add(p1)).add(p2.add(p3));
                int j = LANES * (first + k) + lane;
                AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, j)).sub(sum)).intoArray(y, j);
            }
        }
    }

    /** Returns where row i's unknown is, or the row of zeros if it takes no part. */
    private static int place(double[] y, int[] rows, int listed, int i, int from, int to) {
        return i >= from && i < to ? LANES * rows[listed + i] : y.length - LANES;
    }
}
