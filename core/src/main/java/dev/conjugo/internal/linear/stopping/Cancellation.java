package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.parallel.Ranks;

/** Whether a call is to stop: for all of its right-hand sides, and on all ranks at the same iteration. */
public final class Cancellation {
    private final Ranks ranks;
    private boolean requested;

    public Cancellation(Ranks ranks) {
        this.ranks = ranks;
    }

    public void clear() {
        requested = false;
    }

    public void request() {
        requested = true;
    }

    /** Leaves the thread's interrupt set, for the caller to see. */
    boolean isRequested() {
        requested = ranks.any(requested || Thread.currentThread().isInterrupted());
        return requested;
    }
}
