package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.linear.krylov.IterationControl;
import dev.conjugo.internal.linear.krylov.KrylovMethod;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.minimize.MinimizeStatus;
import org.jspecify.annotations.Nullable;

/** One of the engine's Krylov methods, run on ∇²f p = −g until the residual has fallen by a given factor. */
final class InnerSolve implements IterationControl {
    private final VectorSpace space;
    private final KrylovMethod method;

    private final double[] r;

    private long limit;
    private double[] d = {};
    private double initialNorm;
    private double target;
    private double reached;
    private long iterations;
    private boolean stopped;
    private @Nullable SolveStatus failure;

    InnerSolve(VectorSpace space, KrylovMethod method) {
        this.space = space;
        this.method = method;
        this.r = space.newVector();
    }

    /** Leaves the last iterate in p, and returns false if the method broke off, as CG does at negative curvature. */
    boolean run(Hessian hessian, Point at, double reduction, double[] p) {
        return run(hessian, hessian.preconditioner(), at.g, at.gradientNorm, reduction, Long.MAX_VALUE, p);
    }

    /** Does the same for A p = −g in at most {@code most} iterations, where p may be g. */
    boolean run(
            Operator a, PreparedPreconditioner m, double[] g, double norm, double reduction, long most, double[] p) {
        // Rounding delays the end that exact arithmetic would reach in n steps.
        limit = Math.min(most, 5L * space.size() + 20);
        double unit = Math.scalb(1.0, -Math.getExponent(norm));
        space.scale(-unit, g, r);
        space.fill(0, p);
        d = p;
        initialNorm = unit * norm;
        reached = initialNorm;
        target = reduction * initialNorm;
        iterations = 0;
        stopped = false;
        failure = null;
        method.iterate(a, m, this);
        if (failure == SolveStatus.NON_FINITE && iterations == 0) {
            throw new Halt(MinimizeStatus.NON_FINITE);
        }
        space.scale(1 / unit, p, p);
        return failure == null;
    }

    /** Returns whether the last run got anywhere. */
    boolean reducedResidual() {
        return reached < initialNorm;
    }

    long iterations() {
        return iterations;
    }

    @Override
    public double[] residual() {
        return r;
    }

    @Override
    public double[] correction() {
        return d;
    }

    @Override
    public double initialNorm() {
        return initialNorm;
    }

    @Override
    public boolean proceed() {
        return !stopped;
    }

    @Override
    public void completed(double residualNorm) {
        Evaluator.checkInterrupt();
        reached = residualNorm;
        stopped |= ++iterations >= limit || residualNorm <= target;
    }

    @Override
    public void coefficients(double alpha, double rho, double beta) {}

    @Override
    public void restart() {
        stopped = true;
    }

    @Override
    public void fail(SolveStatus status) {
        failure = status;
        stopped = true;
    }
}
