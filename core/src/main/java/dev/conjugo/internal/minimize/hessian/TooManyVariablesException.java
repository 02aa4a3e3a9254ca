package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.minimize.DescentMethod;

/** A method's dense matrix would be too large to hold. */
public final class TooManyVariablesException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final DescentMethod instead;

    TooManyVariablesException(DescentMethod method, int n, DescentMethod instead) {
        super("the method " + method + " cannot hold a dense matrix for " + n + " variables (" + (long) (8e-6 * n * n)
                + " MB); use " + instead);
        this.instead = instead;
    }

    /** Returns the nearest method that needs no such matrix. */
    public DescentMethod instead() {
        return instead;
    }
}
