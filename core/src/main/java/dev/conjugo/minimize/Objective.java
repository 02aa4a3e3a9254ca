package dev.conjugo.minimize;

/** A smooth function and its gradient. The minimiser calls it on the thread that called the minimiser. */
@FunctionalInterface
public interface Objective {
    /**
     * Returns f(x) and writes its gradient, which is zero on entry, so terms may be added into it. Outside its domain
     * it may return NaN or infinity, which a line search takes for a step too long. It must not change x or keep either array.
     */
    double evaluate(double[] x, double[] gradient);
}
