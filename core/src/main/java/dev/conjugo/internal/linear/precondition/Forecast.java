package dev.conjugo.internal.linear.precondition;

/**
 * Predicts the iterations that a run has left, from the rate at which its least residual fell lately. The first
 * iterations are left out: they remove the rough part of the error far faster than the rest will go, and under a smooth
 * load they can raise the residual a thousandfold.
 */
public final class Forecast {
    private double target;
    private long iterations;

    // The least residuals of the last two windows of iterations, and of the open one. Windows end at powers of two.
    private double earlier;
    private double later;
    private double open;

    public void begin(double norm) {
        open = Double.POSITIVE_INFINITY;
        earlier = norm;
        later = norm;
        iterations = 0;
    }

    /** Counts an iteration that left this residual norm, in a run that is expected to end at {@code runTarget}. */
    public void add(double norm, double runTarget) {
        target = runTarget;
        open = Math.min(open, norm);
        if (Long.bitCount(++iterations) == 1) {
            earlier = later;
            later = open;
            open = Double.POSITIVE_INFINITY;
        }
    }

    long iterations() {
        return iterations;
    }

    /** Returns the iterations left, or infinity if the residual has not fallen. */
    double remaining() {
        long span = iterations - Long.highestOneBit(iterations) / 2;
        double least = Math.min(later, open);
        return span * StrictMath.log(least / target) / StrictMath.log(Math.max(1, earlier / least));
    }
}
