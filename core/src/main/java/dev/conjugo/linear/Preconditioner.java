package dev.conjugo.linear;

/**
 * A preconditioner of your own: a cheap approximation to the inverse of A. CG and MINRES need it to be linear, symmetric
 * and positive definite. For one that varies from call to call, use {@link Method#FLEXIBLE_CG}.
 */
@FunctionalInterface
public interface Preconditioner {
    /** Sets z ≈ A⁻¹ r, which starts at zero, in the matrix's own numbering. It must not change r or keep either array. */
    void apply(double[] r, double[] z);
}
