package dev.conjugo.internal.minimize.search;

import dev.conjugo.internal.minimize.objective.Point;

/** What the trials of a search, and the steps before it, say about why it fails. */
final class FailureEvidence {
    /** The ulps by which rounding in x, and in a formula's first operations on it, may move a variable. */
    private static final double ULPS = 16;

    /** A trial below this fraction of the longest step has shrunk to nothing. */
    private static final double NOTHING = 1e-10;

    /** A gradient that has led to a point where it is this much smaller is right, and it is f that has lost its digits. */
    private static final double PROVEN = 0x1p-26;

    /** Over a trial below this fraction of the longest step, a smooth f is close to a parabola. */
    private static final double SHORT = 0x1p-14;

    private final SteadyRise rise = new SteadyRise();
    private boolean metNonFinite;
    private double lastTrial = Double.NaN;

    /** The length of the run's longest step, and ‖g‖ at the point where that step began. */
    private double longestStep;

    private double normAtLongestStep;
    private double largestNorm;
    private long surprises;

    void beginSearch() {
        rise.clear();
        metNonFinite = false;
        lastTrial = Double.NaN;
    }

    void tried(double length) {
        lastTrial = length;
    }

    void metNonFinite() {
        metNonFinite = true;
    }

    void stepped(double length, double gradientNormBefore) {
        largestNorm = Math.max(largestNorm, gradientNormBefore);
        if (length > longestStep) {
            longestStep = length;
            normAtLongestStep = gradientNormBefore;
        }
    }

    /**
     * Returns whether the noise in f is worth measuring, because over a short trial f changed by more than the slopes
     * at both ends predict. It is so on such trials 1, 2, 4 and so on, which bounds the cost when the cause is another.
     */
    boolean suggestsNoise(double change, double predictedAtStart, double predictedAtEnd) {
        double predicted = Math.abs(predictedAtStart) + Math.abs(predictedAtEnd);
        return lastTrial <= SHORT * longestStep && Math.abs(change) > predicted && Long.bitCount(++surprises) == 1;
    }

    /** Takes a trial at step t, and returns whether f rises steadily where its slope is said to be negative. */
    boolean contradictsGradient(Point trial, double t, double change, double slope, double noise) {
        return rise.contradictsGradient(t, change, slope, noise)
                && trial.gradientNorm > PROVEN * largestNorm
                && change > roundingOfX(trial);
    }

    /**
     * Returns how much f may change when x is rounded. A smaller rise proves nothing against the gradient, since a step
     * that is lost in one variable and kept in another does not follow the line.
     */
    private static double roundingOfX(Point point) {
        double sum = 0;
        for (int i = 0; i < point.x.length; i++) {
            sum += Math.abs(point.g[i]) * Math.ulp(point.x[i]);
        }
        return ULPS * sum;
    }

    /** Returns whether there is a sign of a kink, a jump or the edge of the domain at the current point. */
    boolean showsRoughness(Point origin) {
        boolean atEdge = metNonFinite && !rise.sawFiniteRise();
        // Steps that shrink to nothing while the gradient stays large indicate a kink.
        boolean cornered = lastTrial <= NOTHING * longestStep && origin.gradientNorm >= normAtLongestStep / 10;
        return rise.wasSeen() || atEdge || cornered;
    }
}
