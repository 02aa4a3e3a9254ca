package dev.conjugo.linear;

/** What becomes of the preconditioner when a solver takes new values. Later versions may add constants. */
public enum Refresh {
    /** Keep it as it is. This is the cheapest, and good while the values drift little. */
    KEEP,
    /** Recompute its numbers and keep its structure, such as the multigrid aggregates. */
    NUMBERS,
    /** Set it up from nothing. {@link Preconditioning#AUTO} also chooses again, from the new values. */
    REBUILD
}
