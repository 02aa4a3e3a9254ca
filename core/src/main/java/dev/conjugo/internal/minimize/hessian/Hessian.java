package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.operator.Operator;

/** The Hessian at one point, as an operator for the Krylov methods. */
public interface Hessian extends Operator {
    /** Becomes the Hessian at this point, which must not change while it is in use. */
    void moveTo(Point at);

    PreparedPreconditioner preconditioner();
}
