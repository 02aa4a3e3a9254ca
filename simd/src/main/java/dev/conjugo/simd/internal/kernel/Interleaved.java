package dev.conjugo.simd.internal.kernel;

/**
 * The right-hand sides of a triangular solve: entry i of vector c is {@code value[stride * i + c]}.
 *
 * @param stride 1 for a single vector, or {@link #LANES} for a multivector, which then ends with a row of zeros
 */
@SuppressWarnings("ArrayRecordComponent") // It only carries the kernels' arguments.
public record Interleaved(double[] value, int stride, int count) {
    public static final int LANES = ProductKernels.MULTIVECTOR;
}
