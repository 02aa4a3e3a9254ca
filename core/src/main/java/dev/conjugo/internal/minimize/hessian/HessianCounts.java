package dev.conjugo.internal.minimize.hessian;

/** The counts of a run's work with the Hessian. */
public final class HessianCounts {
    public long evaluations;
    public long products;
}
