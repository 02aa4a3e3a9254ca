package dev.conjugo.testkit;

/** Checked exceptions that no signature declares, as Kotlin and Scala throw them. */
public final class Undeclared {
    private Undeclared() {}

    /** Throws the exception if the condition holds. */
    @SuppressWarnings("unchecked") // The cast is erased, which is what lets any exception pass.
    public static <T extends Throwable> void throwIf(boolean condition, Throwable thrown) throws T {
        if (condition) {
            throw (T) thrown;
        }
    }
}
