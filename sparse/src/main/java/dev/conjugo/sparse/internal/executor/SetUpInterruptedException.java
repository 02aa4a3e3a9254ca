package dev.conjugo.sparse.internal.executor;

/** Unwinds a set-up whose caller was interrupted. The solver catches it, so it never reaches a user. */
public final class SetUpInterruptedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public SetUpInterruptedException() {
        super("the thread was interrupted", null, false, false);
    }
}
