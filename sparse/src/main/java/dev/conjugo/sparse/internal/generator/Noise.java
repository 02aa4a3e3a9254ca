package dev.conjugo.sparse.internal.generator;

/** Random numbers that are a function of their index, so that no stream has to be replayed to reach one. */
final class Noise {
    private static final int TABLE_BITS = 10;
    private static final int TABLE_SIZE = 1 << TABLE_BITS;

    private final long seed;

    /** Three tables of log-normal factors, each with a third of the variance. Together they fit the L1 cache. */
    private final double[] factor = new double[3 * TABLE_SIZE];

    Noise(long seed) {
        this.seed = mix(seed);
        for (int table = 0; table < 3; table++) {
            fillTable(table * TABLE_SIZE);
        }
    }

    /** Box-Muller samples in pairs of opposite sign, scaled so that their variance is exactly a third. */
    private void fillTable(int first) {
        double squares = 0;
        for (int k = first; k < first + TABLE_SIZE; k += 2) {
            double radius = Math.sqrt(-2 * StrictMath.log(1 - uniform(-1L - k)));
            factor[k] = radius * StrictMath.cos(2 * Math.PI * uniform(-2L - k));
            factor[k + 1] = -factor[k];
            squares += 2 * factor[k] * factor[k];
        }
        double scale = Math.sqrt(TABLE_SIZE / (3 * squares));
        for (int k = first; k < first + TABLE_SIZE; k++) {
            factor[k] = StrictMath.exp(scale * factor[k]);
        }
    }

    /** Returns a number from 0 up to, but not including, 1. */
    double uniform(long index) {
        return (bits(index) >>> 11) * 0x1p-53;
    }

    /** Returns one of 2^30 numbers whose logarithm is normal with mean 0 and deviation 1. */
    double logNormal(long index) {
        int bits = (int) bits(index);
        int mask = TABLE_SIZE - 1;
        return factor[bits & mask]
                * factor[TABLE_SIZE + ((bits >>> TABLE_BITS) & mask)]
                * factor[2 * TABLE_SIZE + ((bits >>> (2 * TABLE_BITS)) & mask)];
    }

    private long bits(long index) {
        return mix(seed + index * 0x9E3779B97F4A7C15L);
    }

    /** The SplitMix64 finaliser. */
    private static long mix(long z) {
        z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
        z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
        return z ^ (z >>> 31);
    }
}
