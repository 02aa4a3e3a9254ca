package dev.conjugo.internal.linear.krylov;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import java.util.List;

/** An iterative method for A d = r from d = 0, where ‖r‖₂ is near 1. It owns its work vectors, and may overwrite r. */
public interface KrylovMethod {
    /** Iterates on each cycle for as long as it says to proceed, and leaves d as the last iterate. */
    void iterate(Operator a, PreparedPreconditioner m, List<IterationControl> cycles);

    /** A method that gains nothing from taking several right-hand sides together. */
    interface OneByOne extends KrylovMethod {
        void iterate(Operator a, PreparedPreconditioner m, IterationControl cycle);

        @Override
        default void iterate(Operator a, PreparedPreconditioner m, List<IterationControl> cycles) {
            for (IterationControl cycle : cycles) {
                iterate(a, m, cycle);
            }
        }
    }
}
