package dev.conjugo.internal.linear.krylov;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import java.util.List;

/** An iterative method for A d = r from d = 0, where ‖r‖₂ is near 1. It owns its work vectors, and may overwrite r. */
public interface KrylovMethod {
    /** Iterates for as long as the control says to proceed, and leaves d as the last iterate. */
    void iterate(Operator a, PreparedPreconditioner m, IterationControl control);

    /** Iterates on several right-hand sides, each with the bits that it would have alone. */
    default void iterateAll(Operator a, PreparedPreconditioner m, List<IterationControl> controls) {
        for (IterationControl control : controls) {
            iterate(a, m, control);
        }
    }
}
