package dev.conjugo.internal.precondition;

import dev.conjugo.internal.space.VectorSpace;

/** No preconditioner: z = r. */
public record Identity(VectorSpace space) implements Inverse {
    @Override
    public void apply(double[] r, double[] z) {
        space.copy(r, z);
    }
}
