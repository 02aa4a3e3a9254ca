package dev.conjugo.minimize;

/** The second derivatives of an objective, known only by their products. */
@FunctionalInterface
public interface HessianProduct {
    /** Sets every entry of product = ∇²f(x) v. It must not change x or v, or keep any of the arrays. */
    void multiply(double[] x, double[] v, double[] product);
}
