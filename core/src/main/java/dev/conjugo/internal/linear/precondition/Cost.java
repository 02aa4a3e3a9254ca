package dev.conjugo.internal.linear.precondition;

/**
 * What a preconditioner is expected to cost on one system, in Jacobi iterations. Costs come from counts and constants, so
 * that a choice never depends on timing or hardware.
 *
 * @param setUp the cost of setting it up
 * @param solve the cost of one solve with it
 * @param iteration the cost of one iteration with it
 * @param horizon how many times the work done so far a forecast must be trusted to see ahead
 * @param because why it suits this system, as a clause
 */
public record Cost(long setUp, long solve, int iteration, int horizon, String because) implements Bid {
    /** From this many entries a Jacobi iteration runs from memory, which changes what else costs beside it. */
    public static final long LARGE_ENTRIES = 2_000_000;

    long total() {
        return setUp + solve;
    }

    @Override
    public Cost cost() {
        return this;
    }
}
