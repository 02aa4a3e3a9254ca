package dev.conjugo.minimize;

/** The second derivatives of an objective, as a full matrix. */
@FunctionalInterface
public interface DenseHessian {
    /** Writes both triangles into {@code hessian}, which starts at zero. It must not change x or keep either array. */
    void evaluate(double[] x, double[][] hessian);
}
