package dev.conjugo.simd.internal.kernel;

/**
 * The running sums of a reduction. Element {@code from + k} of a range always goes to lane {@code k % 8}, and the lanes
 * are added in one order, so the sum does not depend on how many of them a register holds.
 */
public final class Lanes {
    public static final int COUNT = 8;

    private Lanes() {}

    /** Returns the total of sum number {@code index}. */
    public static double total(double[] lanes, int index) {
        int at = index * COUNT;
        double even = (lanes[at] + lanes[at + 4]) + (lanes[at + 2] + lanes[at + 6]);
        double odd = (lanes[at + 1] + lanes[at + 5]) + (lanes[at + 3] + lanes[at + 7]);
        return even + odd;
    }

    /** Zeroes sum number {@code index}. A loop of constant length compiles to a few stores, and a fill to a call. */
    public static void clear(double[] lanes, int index) {
        for (int lane = 0; lane < COUNT; lane++) {
            lanes[index * COUNT + lane] = 0;
        }
    }

    /** Returns the end of the whole groups of lanes in a range. */
    static int bound(int from, int to) {
        return from + ((to - from) & -COUNT);
    }
}
