package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.parallel.VectorSpace;

/** No preconditioner: z = r. */
public record Identity(VectorSpace space) implements PreparedPreconditioner {
    @Override
    public void apply(double[] r, double[] z) {
        space.copy(r, z);
    }
}
