package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.system.NullSpace;

/**
 * A preconditioner between two projections off the null space. The first acts on the method's own r, where rounding would
 * otherwise leave a part that no step can reduce.
 */
public record ProjectedPreconditioner(NullSpace nullSpace, PreparedPreconditioner inner)
        implements PreparedPreconditioner {
    @Override
    public void apply(double[] r, double[] z) {
        nullSpace.remove(r);
        inner.apply(r, z);
        nullSpace.remove(z);
    }
}
