package dev.conjugo.internal.minimize.objective;

import dev.conjugo.minimize.MinimizeStatus;

/** Ends a run from inside a line search, an inner solve or a review. The descent loop turns it into a result. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final MinimizeStatus status;

    public Halt(MinimizeStatus status) {
        super(status.name(), null, false, false);
        this.status = status;
    }

    public MinimizeStatus status() {
        return status;
    }
}
