package dev.conjugo.internal.parallel;

import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.Arrays;

/** A built-in pass and its operands. One instance serves every call, where a lambda would be allocated for each. */
final class VectorOperation implements Pass {
    enum Kind {
        DOT,
        MAX_ABS,
        SCALED_SQUARES,
        FILL,
        COPY,
        SCALE,
        MULTIPLY,
        AXPY,
        WAXPBY,
        AXPY_DOT,
        AXPY_WEIGHTED_SQUARES,
        AXPY_ZPBX,
        AXPY_WEIGHTED_ZPBX
    }

    static final double[] NONE = {};

    private Kind kind = Kind.DOT;
    private double a;
    private double b;
    private double[] u = NONE;
    private double[] v = NONE;
    private double[] w = NONE;
    private double[] z = NONE;

    /** Takes the operands in the order of the kernel's own. */
    VectorOperation set(Kind kind, double a, double b, double[] u, double[] v, double[] w, double[] z) {
        this.kind = kind;
        this.a = a;
        this.b = b;
        this.u = u;
        this.v = v;
        this.w = w;
        this.z = z;
        return this;
    }

    @Override
    public void run(DenseKernels kernels, int from, int to, double[] lanes) {
        switch (kind) {
            case DOT -> kernels.dot(u, v, from, to, lanes, 0);
            case MAX_ABS -> lanes[0] = Norms.maxAbs(u, from, to);
            case SCALED_SQUARES -> Norms.scaledSquares(a, u, from, to, lanes);
            case FILL -> Arrays.fill(u, from, to, a);
            case COPY -> System.arraycopy(u, from, v, from, to - from);
            case SCALE -> scale(a, u, v, from, to);
            case MULTIPLY -> multiply(u, v, w, from, to);
            case AXPY -> kernels.axpy(a, u, v, from, to);
            case WAXPBY -> kernels.waxpby(a, u, b, v, w, from, to);
            case AXPY_DOT -> kernels.axpyDot(a, u, v, w, from, to, lanes);
            case AXPY_WEIGHTED_SQUARES -> kernels.axpyWeightedSquares(a, u, v, w, from, to, lanes);
            case AXPY_ZPBX -> kernels.axpyZpbx(a, b, u, v, w, from, to);
            case AXPY_WEIGHTED_ZPBX -> kernels.axpyWeightedZpbx(a, b, u, v, w, z, from, to);
        }
    }

    // C2 vectorises these two loops by itself.

    private static void scale(double a, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = a * x[i];
        }
    }

    private static void multiply(double[] w, double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] = w[i] * x[i];
        }
    }
}
