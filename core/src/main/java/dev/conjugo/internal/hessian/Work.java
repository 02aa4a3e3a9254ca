package dev.conjugo.internal.hessian;

/** The counts of a run's work with the Hessian. */
public final class Work {
    public long evaluations;
    public long products;
}
