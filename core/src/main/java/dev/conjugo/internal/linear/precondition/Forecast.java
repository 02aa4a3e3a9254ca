package dev.conjugo.internal.linear.precondition;

/**
 * Predicts the iterations that a run has left, from the rate at which its least residual fell lately. The first
 * iterations are left out, because they remove the rough part of the error far faster than the rest will go.
 */
public final class Forecast {
    private double target;
    private double least;
    private long iterations;

    // The least residual at the last two iterations that were powers of two.
    private double earlier;
    private double later;

    public void begin(double norm) {
        least = norm;
        earlier = norm;
        later = norm;
        iterations = 0;
    }

    /** Counts an iteration that left this residual norm, in a run that is expected to end at {@code runTarget}. */
    public void add(double norm, double runTarget) {
        target = runTarget;
        least = Math.min(least, norm);
        if (Long.bitCount(++iterations) == 1) {
            earlier = later;
            later = least;
        }
    }

    long iterations() {
        return iterations;
    }

    /** Returns the iterations left, or infinity if the residual has not fallen. */
    double remaining() {
        long span = iterations - Long.highestOneBit(iterations) / 2;
        return span * StrictMath.log(least / target) / StrictMath.log(earlier / least);
    }
}
