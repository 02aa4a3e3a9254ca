package dev.conjugo.internal.dense;

/** An endless fixed sequence, for vectors that are to share no symmetry with what they probe. */
public final class PseudoRandom {
    private PseudoRandom() {}

    /** Returns entry k, between −1 and 1, by the mixing function of SplitMix64 (Steele, Lea and Flood, 2014). */
    public static double uniform(long k) {
        long bits = (k + 1) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 30)) * 0xbf58476d1ce4e5b9L;
        bits = (bits ^ (bits >>> 27)) * 0x94d049bb133111ebL;
        return (bits >> 11) * 0x1p-52;
    }

    /** Returns entry k moved away from zero, to a magnitude between ½ and 1. */
    public static double weight(long k) {
        double entry = uniform(k);
        return (entry + Math.copySign(1, entry)) / 2;
    }
}
