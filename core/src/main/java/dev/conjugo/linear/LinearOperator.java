package dev.conjugo.linear;

/** A square matrix known only by its products. The solver calls it on the thread that called the solver. */
@FunctionalInterface
public interface LinearOperator {
    /** Sets y = A x, or adds it to y, which starts at zero. It must not change x or keep either array. */
    void apply(double[] x, double[] y);
}
