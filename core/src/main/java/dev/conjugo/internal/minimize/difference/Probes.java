package dev.conjugo.internal.minimize.difference;

/** Fixed pseudo-random directions, which share no symmetry with the function that they probe. */
public final class Probes {
    private Probes() {}

    /** Returns entry k of an endless sequence whose signs vary, and whose magnitudes are between ½ and 1. */
    public static double weight(long k) {
        // Two rounds of multiplying by 2⁶⁴ over the golden ratio, and folding the high bits down, mix the bits of k.
        long bits = k + 1;
        for (int round = 0; round < 2; round++) {
            bits *= 0x9E3779B97F4A7C15L;
            bits ^= bits >>> 32;
        }
        return Math.copySign(0.5 + (bits & 0xFFFFFF) * 0x1p-25, (double) bits);
    }
}
