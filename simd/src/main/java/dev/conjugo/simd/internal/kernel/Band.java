package dev.conjugo.simd.internal.kernel;

/** One diagonal's share of a product: {@code y[i] += values[i + shift] * x[i + offset]}. */
@SuppressWarnings("ArrayRecordComponent") // A diagonal and its mirror image share one array.
public record Band(double[] values, int shift, int offset) {}
