package dev.conjugo.internal.hessian;

import dev.conjugo.internal.objective.Point;
import dev.conjugo.internal.precondition.Inverse;
import dev.conjugo.internal.space.Operator;

/** The Hessian at one point, as an operator for the Krylov methods. */
public interface Hessian extends Operator {
    /** Becomes the Hessian at this point, which must not change while it is in use. */
    void moveTo(Point at);

    Inverse preconditioner();
}
