package dev.conjugo.internal.linear.system;

/** A declared null vector is zero, or a combination of those before it. */
public final class DependentNullVectorException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int index;

    DependentNullVectorException(int index) {
        super("nullSpace[" + index + "] is zero, or a combination of the others");
        this.index = index;
    }

    /** Returns its place among the vectors, from 0. */
    public int index() {
        return index;
    }
}
