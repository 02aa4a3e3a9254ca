package dev.conjugo.minimize;

/** The second derivatives of an objective, as the values of a CSR matrix with a fixed pattern. */
@FunctionalInterface
public interface SparseHessian {
    /**
     * Writes both triangles into {@code values}, which starts at zero and is in the order of the pattern's {@link
     * dev.conjugo.sparse.CsrMatrix#values()}. It must not change x or keep either array.
     */
    void evaluate(double[] x, double[] values);
}
