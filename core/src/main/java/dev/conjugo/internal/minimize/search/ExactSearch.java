package dev.conjugo.internal.minimize.search;

/**
 * The exact search. If q is quadratic, one trial gives its curvature and the minimum is t = −q′(0) / q″, to full
 * precision. A second trial there confirms it. Any other q goes to golden section.
 */
public final class ExactSearch implements StepSizeRule {
    /** How closely, relative to the terms compared, q must act as a quadratic does. */
    private static final double FIT = 1e-8;

    /** The fraction of q′(0) that may remain at the minimum when the change in q is within rounding. */
    private static final double NOISY_FIT = 0.1;

    private final StepSizeRule golden = new GoldenSection();

    @Override
    public double find(LineFunction line, double first) {
        if (!line.hasFreeSlopes()) {
            return golden.find(line, first);
        }
        double slope0 = line.slope0();
        double change = line.value(first) - line.value0();
        double slope = line.slope();
        double trapezium = first * (slope0 + slope) / 2;
        if (slope > slope0 && Math.abs(change - trapezium) <= FIT * first * (slope - slope0) + line.noise()) {
            double t = first * slope0 / (slope0 - slope);
            double reached = line.value(t) - line.value0();
            double fit = Math.abs(reached) <= line.noise() ? NOISY_FIT : FIT;
            if (reached <= line.noise() && Math.abs(line.slope()) <= -fit * slope0) {
                return t;
            }
        }
        return golden.find(line, first);
    }
}
