package dev.conjugo.sparse.internal.check;

/** An option's value that is out of range. A caller with other names for the options words it from {@link #complaint}. */
public final class OutOfRangeException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final String complaint;

    public OutOfRangeException(String name, String range, Number value) {
        super(name + " must be " + range + ", but is " + value);
        this.complaint = "must be " + range + ", but is " + value;
    }

    /** Returns the predicate of a sentence whose subject is the option. */
    public String complaint() {
        return complaint;
    }
}
