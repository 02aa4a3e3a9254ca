package dev.conjugo.sparse.internal.format.text;

import java.math.BigInteger;

/**
 * Converts between binary and decimal with one 64-bit product, after Eisel and Lemire (D. Lemire, "Number parsing at a
 * gigabyte per second", 2021). Powers are computed on first use, so a small file pays for few. For one thread.
 */
final class PowersOfTen {
    private static final int RANGE = 350;

    /** The powers that a double holds exactly. */
    private static final double[] EXACT = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private final long[] leadingBits = new long[2 * RANGE + 1];

    /** Returns the double nearest to w 10^q, for an unsigned w. */
    double nearest(long w, int q) {
        // This is correctly rounded for w of up to 53 bits. Stopping at 49 keeps the branch predictable in files of 16
        // and 17 digits.
        if (w >>> 49 == 0 && Math.abs(q) < EXACT.length) {
            return q < 0 ? (double) w / EXACT[-q] : (double) w * EXACT[q];
        }
        if (w == 0 || Math.abs(q) > RANGE) {
            return w == 0 || q < 0 ? 0 : Double.POSITIVE_INFINITY;
        }
        int zeros = Long.numberOfLeadingZeros(w);
        long product = times(w << zeros, q);
        int dropped = 10 + (int) (product >>> 63);
        long pastHalf = (product & ((1L << dropped) - 1)) - (1L << (dropped - 1));
        int biased = dropped + exponent(q) - zeros + 52 + Double.MAX_EXPONENT;
        // The true product is less than 2 above ours, so only these two remainders leave the rounding open.
        if (pastHalf == 0 || pastHalf == -1 || biased < 1 || biased > 2 * Double.MAX_EXPONENT) {
            return Double.parseDouble(Long.toUnsignedString(w) + "e" + q);
        }
        long significand = (product >>> dropped) + (-pastHalf >>> 63);
        return Double.longBitsToDouble(((biased - 1L) << 52) + significand);
    }

    /** Returns an unsigned p with p <= m 10^q / 2^exponent(q) < p + 2, for an unsigned m whose top bit is set. */
    long times(long m, int q) {
        long power = leadingBits[q + RANGE];
        if (power == 0) {
            power = compute(q);
        }
        return Math.multiplyHigh(m, power) + m + power; // Unsigned, as both top bits are set.
    }

    /** Returns floor(log2 10^q) + 1. */
    static int exponent(int q) {
        return ((217_706 * q) >> 16) + 1;
    }

    private long compute(int q) {
        BigInteger power = BigInteger.TEN.pow(Math.abs(q));
        int shift = Long.SIZE - exponent(q);
        BigInteger bits = q >= 0
                ? power.shiftLeft(shift)
                : BigInteger.ONE.shiftLeft(shift).divide(power);
        leadingBits[q + RANGE] = bits.longValue();
        return bits.longValue();
    }
}
