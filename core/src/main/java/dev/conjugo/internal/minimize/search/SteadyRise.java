package dev.conjugo.internal.minimize.search;

/**
 * Notices when q(t) − q(0) stays a fixed positive multiple of t as t shrinks. Neither rounding nor a smooth function
 * that starts downhill does that: there is a kink if the gradient agrees that q rises, and a wrong gradient if not.
 */
final class SteadyRise {
    /** A steady rise needs this many consecutive trials, whose steps span a factor of {@code SPAN}. */
    private static final int TRIALS = 3;

    private static final double SPAN = 16;

    /** The relative amount by which a later secant, or slope, may differ from that of the first of these trials. */
    private static final double DRIFT = 0.1;

    private double firstStep;
    private double firstSecant;
    private double firstSlope;
    private int count;
    private boolean seen;
    private boolean finiteRise;

    void clear() {
        count = 0;
        seen = false;
        finiteRise = false;
    }

    /** Takes a trial, and returns whether q rises steadily where its slope is said to be negative. */
    boolean contradictsGradient(double t, double change, double slope, double noise) {
        finiteRise |= change > 0;
        if (!(change > noise)) {
            count = 0;
            return false;
        }
        if (count == 0 || !near(change / t, firstSecant) || !near(slope, firstSlope)) {
            firstStep = t;
            firstSecant = change / t;
            firstSlope = slope;
            count = 0;
        }
        boolean steady = ++count >= TRIALS && firstStep >= SPAN * t;
        seen |= steady;
        return steady && slope < 0;
    }

    boolean wasSeen() {
        return seen;
    }

    boolean sawFiniteRise() {
        return finiteRise;
    }

    private static boolean near(double value, double first) {
        return Math.abs(value - first) <= DRIFT * Math.abs(first);
    }
}
