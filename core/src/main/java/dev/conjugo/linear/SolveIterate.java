package dev.conjugo.linear;

/** A solve just after an iteration. It is valid only during the call that receives it. Conjugo implements this interface, and may add methods to it. */
public interface SolveIterate {
    /** Returns the place of this right-hand side among those of the call, from 0. */
    int rightHandSide();

    /** Returns its iterations so far, from 1. */
    long iteration();

    /** Returns the running relative residual, as a {@link SolveMonitor} receives it. */
    double relativeResidual();

    /** Returns the present x in a new array. Under GMRES that costs an application of the preconditioner. */
    double[] x();
}
