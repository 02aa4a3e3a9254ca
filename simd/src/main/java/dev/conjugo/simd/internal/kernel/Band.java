package dev.conjugo.simd.internal.kernel;

/**
 * One diagonal's share of a product: {@code y[i] += values[i + shift] * x[i + offset]}. A diagonal and its mirror image
 * share one array. These are fields because C2 stops inlining even accessors in a long vector kernel.
 */
public final class Band {
    public final double[] values;
    public final int shift;
    public final int offset;

    public Band(double[] values, int shift, int offset) {
        this.values = values;
        this.shift = shift;
        this.offset = offset;
    }
}
