package dev.conjugo.internal.minimize.search;

/** A line search. It serves one run at a time. */
public interface StepSizeRule {
    /** The trials that a search may spend inside a bracket, which is enough to halve one down to rounding. */
    int MAX_TRIALS = 100;

    /**
     * Searches a line function with a negative slope q′(0), starting from the trial step {@code first}.
     *
     * @return the step accepted, which is positive, or else the step that the search closed in on, negated
     */
    double find(LineFunction line, double first);

    /** Lengthens a first trial until its predicted decrease is four ulps of q(0), so that values can show it. */
    static double visible(LineFunction line, double first) {
        return Math.max(first, 4 * Math.ulp(line.value0()) / -line.slope0());
    }

    /** Returns whether the decrease that a step promises is too small to show in q at all. */
    static boolean isInvisible(LineFunction line, double t) {
        return -t * line.slope0() < Math.ulp(line.value0()) / 4;
    }
}
