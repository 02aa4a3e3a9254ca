package dev.conjugo.internal.parallel;

/**
 * Carries a vector's entries between the ranks that own them and those that see them as ghosts. A rank waits only for its neighbours, which make the same calls.
 */
public interface Halo {
    /** Starts sending this rank's entries. {@link #finish} must follow, whatever happens between. */
    void start(double[] own);

    /** Returns the ghosts' values, in an array that the next exchange overwrites. */
    double[] finish();

    /** Sets {@code all} to the values of this rank's entries and of its ghosts. */
    void extend(double[] own, double[] all);

    /** Sets each of this rank's entries to the sum of what the ranks hold for it in {@code all}. */
    void accumulate(double[] all, double[] own);
}
