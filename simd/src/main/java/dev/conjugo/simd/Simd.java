package dev.conjugo.simd;

import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.kernel.Lanes;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.simd.internal.kernel.WarmUp;
import dev.conjugo.sparse.internal.check.Arguments;

/** Dense vector operations on the calling thread. Results have the same bits on every CPU and JDK. */
public final class Simd {
    /** Elements per kernel call. Short calls let the JIT compile a kernel whole, early in the first long vector. */
    private static final int STRIP = 8192;

    private Simd() {}

    /** Returns the kernels that this JVM selects: {@code scalar}, or {@code vector-} and the bit width. */
    public static String kernels() {
        return Kernels.fastest().name();
    }

    /** Returns x·y. */
    public static double dot(double[] x, double[] y) {
        Arguments.requireLength(y, x.length, "y");
        DenseKernels kernels = select(x.length);
        double[] lanes = new double[Lanes.COUNT];
        for (int from = 0, to; from < x.length; from = to) {
            to = from + Math.min(STRIP, x.length - from);
            kernels.dot(x, y, from, to, lanes, 0);
        }
        return Lanes.total(lanes, 0);
    }

    /** Computes y += a x. */
    public static void axpy(double a, double[] x, double[] y) {
        Arguments.requireLength(y, x.length, "y");
        DenseKernels kernels = select(x.length);
        for (int from = 0, to; from < x.length; from = to) {
            to = from + Math.min(STRIP, x.length - from);
            kernels.axpy(a, x, y, from, to);
        }
    }

    /** Returns the 2-norm of x, with no overflow or underflow on the way. */
    public static double norm(double[] x) {
        double squares = dot(x, x);
        if (Norms.isSafe(squares)) {
            return Math.sqrt(squares);
        }
        double scale = Norms.unitScale(Norms.maxAbs(x, 0, x.length));
        double[] lanes = new double[Lanes.COUNT];
        Norms.scaledSquares(scale, x, 0, x.length, lanes);
        return Math.sqrt(Lanes.total(lanes, 0)) / scale;
    }

    private static DenseKernels select(int elements) {
        return WarmUp.JVM.select(Kernels.fastest(), elements).dense();
    }
}
