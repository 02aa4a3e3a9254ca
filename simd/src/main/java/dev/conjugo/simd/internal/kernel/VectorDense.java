package dev.conjugo.simd.internal.kernel;

import static dev.conjugo.simd.internal.kernel.Species.AS_WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDE;
import static dev.conjugo.simd.internal.kernel.Species.WIDTH;
import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;

/**
 * The dense kernels on the Vector API. The eight lanes of a sum fill one, two or four registers; the tests of {@code
 * WIDTH} fold away at compile time. Loop bodies are written out, because a vector that crosses a call which C2 does not
 * inline is boxed on the heap. Tails go to the scalar twin, since NEON has no masked loads.
 */
final class VectorDense implements DenseKernels {
    @Override
    public void dot(double[] x, double[] y, int from, int to, double[] lanes, int index) {
        int at = index * Lanes.COUNT;
        int bound = Lanes.bound(from, to);
        DoubleVector s0 = fromArray(WIDE, lanes, at);
        DoubleVector s1 = WIDTH < 8 ? fromArray(WIDE, lanes, at + WIDTH) : s0;
        DoubleVector s2 = WIDTH < 4 ? fromArray(WIDE, lanes, at + 2 * WIDTH) : s0;
        DoubleVector s3 = WIDTH < 4 ? fromArray(WIDE, lanes, at + 3 * WIDTH) : s0;
        for (int i = from; i < bound; i += Lanes.COUNT) {
            s0 = AS_WIDE.cast(s0).add(AS_WIDE.cast(fromArray(WIDE, x, i)).mul(fromArray(WIDE, y, i)));
            if (WIDTH < 8) {
                s1 = AS_WIDE.cast(s1)
                        .add(AS_WIDE.cast(fromArray(WIDE, x, i + WIDTH)).mul(fromArray(WIDE, y, i + WIDTH)));
            }
            if (WIDTH < 4) {
                s2 = AS_WIDE.cast(s2)
                        .add(AS_WIDE.cast(fromArray(WIDE, x, i + 2 * WIDTH)).mul(fromArray(WIDE, y, i + 2 * WIDTH)));
                s3 = AS_WIDE.cast(s3)
                        .add(AS_WIDE.cast(fromArray(WIDE, x, i + 3 * WIDTH)).mul(fromArray(WIDE, y, i + 3 * WIDTH)));
            }
        }
        AS_WIDE.cast(s0).intoArray(lanes, at);
        if (WIDTH < 8) {
            AS_WIDE.cast(s1).intoArray(lanes, at + WIDTH);
        }
        if (WIDTH < 4) {
            AS_WIDE.cast(s2).intoArray(lanes, at + 2 * WIDTH);
            AS_WIDE.cast(s3).intoArray(lanes, at + 3 * WIDTH);
        }

        if (bound < to) {
            ScalarDense.INSTANCE.dot(x, y, bound, to, lanes, index);
        }
    }

    @Override
    public void axpy(double a, double[] x, double[] y, int from, int to) {
        int bound = Lanes.bound(from, to);
        DoubleVector va = broadcast(WIDE, a);
        for (int i = from; i < bound; i += WIDTH) {
            AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, i))
                            .add(AS_WIDE.cast(fromArray(WIDE, x, i)).mul(va)))
                    .intoArray(y, i);
        }
        ScalarDense.INSTANCE.axpy(a, x, y, bound, to);
    }

    @Override
    public void waxpby(double a, double[] x, double b, double[] y, double[] z, int from, int to) {
        int bound = Lanes.bound(from, to);
        DoubleVector va = broadcast(WIDE, a);
        DoubleVector vb = broadcast(WIDE, b);
        for (int i = from; i < bound; i += WIDTH) {
            DoubleVector ax = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, x, i)).mul(va));
            AS_WIDE.cast(ax.add(AS_WIDE.cast(fromArray(WIDE, y, i)).mul(vb))).intoArray(z, i);
        }
        ScalarDense.INSTANCE.waxpby(a, x, b, y, z, bound, to);
    }

    @Override
    public void axpyDot(double a, double[] x, double[] y, double[] w, int from, int to, double[] lanes) {
        int bound = Lanes.bound(from, to);
        DoubleVector va = broadcast(WIDE, a);
        DoubleVector s0 = fromArray(WIDE, lanes, 0);
        DoubleVector s1 = WIDTH < 8 ? fromArray(WIDE, lanes, WIDTH) : s0;
        DoubleVector s2 = WIDTH < 4 ? fromArray(WIDE, lanes, 2 * WIDTH) : s0;
        DoubleVector s3 = WIDTH < 4 ? fromArray(WIDE, lanes, 3 * WIDTH) : s0;
        for (int i = from; i < bound; i += Lanes.COUNT) {
            DoubleVector y0 = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, i))
                    .add(AS_WIDE.cast(fromArray(WIDE, x, i)).mul(va)));
            y0.intoArray(y, i);
            s0 = AS_WIDE.cast(s0).add(y0.mul(fromArray(WIDE, w, i)));
            if (WIDTH < 8) {
                DoubleVector y1 = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, i + WIDTH))
                        .add(AS_WIDE.cast(fromArray(WIDE, x, i + WIDTH)).mul(va)));
                y1.intoArray(y, i + WIDTH);
                s1 = AS_WIDE.cast(s1).add(y1.mul(fromArray(WIDE, w, i + WIDTH)));
            }
            if (WIDTH < 4) {
                DoubleVector y2 = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, i + 2 * WIDTH))
                        .add(AS_WIDE.cast(fromArray(WIDE, x, i + 2 * WIDTH)).mul(va)));
                y2.intoArray(y, i + 2 * WIDTH);
                s2 = AS_WIDE.cast(s2).add(y2.mul(fromArray(WIDE, w, i + 2 * WIDTH)));
                DoubleVector y3 = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, y, i + 3 * WIDTH))
                        .add(AS_WIDE.cast(fromArray(WIDE, x, i + 3 * WIDTH)).mul(va)));
                y3.intoArray(y, i + 3 * WIDTH);
                s3 = AS_WIDE.cast(s3).add(y3.mul(fromArray(WIDE, w, i + 3 * WIDTH)));
            }
        }
        AS_WIDE.cast(s0).intoArray(lanes, 0);
        if (WIDTH < 8) {
            AS_WIDE.cast(s1).intoArray(lanes, WIDTH);
        }
        if (WIDTH < 4) {
            AS_WIDE.cast(s2).intoArray(lanes, 2 * WIDTH);
            AS_WIDE.cast(s3).intoArray(lanes, 3 * WIDTH);
        }

        if (bound < to) {
            ScalarDense.INSTANCE.axpyDot(a, x, y, w, bound, to, lanes);
        }
    }

    @Override
    public void axpyWeightedSquares(double a, double[] q, double[] r, double[] w, int from, int to, double[] lanes) {
        int bound = Lanes.bound(from, to);
        DoubleVector va = broadcast(WIDE, a);
        DoubleVector s0 = fromArray(WIDE, lanes, 0);
        DoubleVector s1 = WIDTH < 8 ? fromArray(WIDE, lanes, WIDTH) : s0;
        DoubleVector s2 = WIDTH < 4 ? fromArray(WIDE, lanes, 2 * WIDTH) : s0;
        DoubleVector s3 = WIDTH < 4 ? fromArray(WIDE, lanes, 3 * WIDTH) : s0;
        DoubleVector t0 = fromArray(WIDE, lanes, Lanes.COUNT);
        DoubleVector t1 = WIDTH < 8 ? fromArray(WIDE, lanes, Lanes.COUNT + WIDTH) : t0;
        DoubleVector t2 = WIDTH < 4 ? fromArray(WIDE, lanes, Lanes.COUNT + 2 * WIDTH) : t0;
        DoubleVector t3 = WIDTH < 4 ? fromArray(WIDE, lanes, Lanes.COUNT + 3 * WIDTH) : t0;
        for (int i = from; i < bound; i += Lanes.COUNT) {
            DoubleVector r0 = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, r, i))
                    .add(AS_WIDE.cast(fromArray(WIDE, q, i)).mul(va)));
            t0 = AS_WIDE.cast(t0).add(r0.mul(AS_WIDE.cast(fromArray(WIDE, w, i)).mul(r0)));
            s0 = AS_WIDE.cast(s0).add(r0.mul(r0));
            r0.intoArray(r, i);
            if (WIDTH < 8) {
                DoubleVector r1 = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, r, i + WIDTH))
                        .add(AS_WIDE.cast(fromArray(WIDE, q, i + WIDTH)).mul(va)));
                t1 = AS_WIDE.cast(t1)
                        .add(r1.mul(AS_WIDE.cast(fromArray(WIDE, w, i + WIDTH)).mul(r1)));
                s1 = AS_WIDE.cast(s1).add(r1.mul(r1));
                r1.intoArray(r, i + WIDTH);
            }
            if (WIDTH < 4) {
                DoubleVector r2 = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, r, i + 2 * WIDTH))
                        .add(AS_WIDE.cast(fromArray(WIDE, q, i + 2 * WIDTH)).mul(va)));
                t2 = AS_WIDE.cast(t2)
                        .add(r2.mul(
                                AS_WIDE.cast(fromArray(WIDE, w, i + 2 * WIDTH)).mul(r2)));
                s2 = AS_WIDE.cast(s2).add(r2.mul(r2));
                r2.intoArray(r, i + 2 * WIDTH);
                DoubleVector r3 = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, r, i + 3 * WIDTH))
                        .add(AS_WIDE.cast(fromArray(WIDE, q, i + 3 * WIDTH)).mul(va)));
                t3 = AS_WIDE.cast(t3)
                        .add(r3.mul(
                                AS_WIDE.cast(fromArray(WIDE, w, i + 3 * WIDTH)).mul(r3)));
                s3 = AS_WIDE.cast(s3).add(r3.mul(r3));
                r3.intoArray(r, i + 3 * WIDTH);
            }
        }
        AS_WIDE.cast(s0).intoArray(lanes, 0);
        AS_WIDE.cast(t0).intoArray(lanes, Lanes.COUNT);
        if (WIDTH < 8) {
            AS_WIDE.cast(s1).intoArray(lanes, WIDTH);
            AS_WIDE.cast(t1).intoArray(lanes, Lanes.COUNT + WIDTH);
        }
        if (WIDTH < 4) {
            AS_WIDE.cast(s2).intoArray(lanes, 2 * WIDTH);
            AS_WIDE.cast(t2).intoArray(lanes, Lanes.COUNT + 2 * WIDTH);
            AS_WIDE.cast(s3).intoArray(lanes, 3 * WIDTH);
            AS_WIDE.cast(t3).intoArray(lanes, Lanes.COUNT + 3 * WIDTH);
        }

        ScalarDense.INSTANCE.axpyWeightedSquares(a, q, r, w, bound, to, lanes);
    }

    @Override
    public void axpyZpbx(double alpha, double beta, double[] z, double[] p, double[] x, int from, int to) {
        int bound = Lanes.bound(from, to);
        DoubleVector alphas = broadcast(WIDE, alpha);
        DoubleVector betas = broadcast(WIDE, beta);
        for (int i = from; i < bound; i += WIDTH) {
            DoubleVector pi = AS_WIDE.cast(fromArray(WIDE, p, i));
            DoubleVector zi = AS_WIDE.cast(fromArray(WIDE, z, i));
            AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, x, i)).add(pi.mul(alphas)))
                    .intoArray(x, i);
            AS_WIDE.cast(zi.add(pi.mul(betas))).intoArray(p, i);
        }
        ScalarDense.INSTANCE.axpyZpbx(alpha, beta, z, p, x, bound, to);
    }

    @Override
    public void axpyWeightedZpbx(
            double alpha, double beta, double[] w, double[] r, double[] p, double[] x, int from, int to) {
        int bound = Lanes.bound(from, to);
        DoubleVector alphas = broadcast(WIDE, alpha);
        DoubleVector betas = broadcast(WIDE, beta);
        for (int i = from; i < bound; i += WIDTH) {
            DoubleVector pi = AS_WIDE.cast(fromArray(WIDE, p, i));
            DoubleVector zi = AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, w, i)).mul(fromArray(WIDE, r, i)));
            AS_WIDE.cast(AS_WIDE.cast(fromArray(WIDE, x, i)).add(pi.mul(alphas)))
                    .intoArray(x, i);
            AS_WIDE.cast(zi.add(pi.mul(betas))).intoArray(p, i);
        }
        ScalarDense.INSTANCE.axpyWeightedZpbx(alpha, beta, w, r, p, x, bound, to);
    }
}
