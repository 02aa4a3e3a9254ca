package dev.conjugo;

import static dev.conjugo.Ranges.atLeast;
import static dev.conjugo.Ranges.between;
import static dev.conjugo.Ranges.fraction;
import static dev.conjugo.Ranges.positive;
import static java.util.Objects.requireNonNull;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.minimize.DescentOptions;
import dev.conjugo.internal.minimize.bounds.Box;
import dev.conjugo.internal.minimize.hessian.SecondDerivatives;
import dev.conjugo.internal.minimize.objective.UserFunction;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.minimize.DenseHessian;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.FirstTrial;
import dev.conjugo.minimize.HessianProduct;
import dev.conjugo.minimize.Interpolation;
import dev.conjugo.minimize.LineSearch;
import dev.conjugo.minimize.MinimizeMonitor;
import dev.conjugo.minimize.MinimizeStatus;
import dev.conjugo.minimize.Objective;
import dev.conjugo.minimize.SparseHessian;
import dev.conjugo.minimize.StoppingRule;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import java.util.concurrent.ForkJoinPool;
import java.util.function.ToDoubleFunction;

/**
 * The choices of a {@link Minimizer}. A value out of range throws {@link IllegalArgumentException} at once, and one that
 * the method has no use for is ignored, which for a Hessian the result's message says. A builder may prepare any number of minimisers, and later changes do not reach
 * them.
 */
public final class MinimizerBuilder {
    private final DescentOptions options = new DescentOptions();

    MinimizerBuilder() {}

    /** Prepares for a function that gives its gradient. */
    public Minimizer prepare(Objective objective) {
        return new Minimizer(options.checkedCopy(), new UserFunction(requireNonNull(objective, "objective"), true));
    }

    /** Prepares for a function of values alone. Each gradient is then 2n more calls, by central differences whose steps are fitted to the function and its noise. */
    public Minimizer prepareWithoutGradient(ToDoubleFunction<double[]> function) {
        requireNonNull(function, "function");
        return new Minimizer(options.checkedCopy(), new UserFunction((x, unused) -> function.applyAsDouble(x), false));
    }

    /** Gives the Newton methods a dense Hessian. With no Hessian of any kind they take differences of gradients. */
    public MinimizerBuilder hessian(DenseHessian hessian) {
        options.secondDerivatives = new SecondDerivatives.Dense(requireNonNull(hessian, "hessian"));
        return this;
    }

    /** Gives them a sparse Hessian instead. The pattern holds both triangles and the whole diagonal. */
    public MinimizerBuilder hessian(SparseMatrix pattern, SparseHessian hessian) {
        options.secondDerivatives = new SecondDerivatives.Sparse(
                CsrBridge.arrays(requireNonNull(pattern, "pattern")), requireNonNull(hessian, "hessian"));
        return this;
    }

    /** Gives them products with the Hessian instead. */
    public MinimizerBuilder hessianProduct(HessianProduct product) {
        options.secondDerivatives = new SecondDerivatives.Products(requireNonNull(product, "hessianProduct"));
        return this;
    }

    /**
     * Chooses the preconditioner of CG on a sparse Hessian. The default, {@link Preconditioning#AUTO}, is Jacobi, which
     * is renewed in place. Stronger ones are set up for each Hessian, and may allocate then.
     */
    public MinimizerBuilder preconditioner(Preconditioning kind) {
        if (requireNonNull(kind, "preconditioner") == Preconditioning.CUSTOM
                || !Preconditioners.factory(kind).isSymmetric()) {
            throw new IllegalArgumentException("preconditioner must be built in and symmetric, but is " + kind);
        }
        options.preconditioning = kind;
        return this;
    }

    /** Sets the method. The default is {@link DescentMethod#LBFGS}. */
    public MinimizerBuilder method(DescentMethod method) {
        options.method = requireNonNull(method, "method");
        return this;
    }

    /**
     * Keeps each variable within copies of these limits, which may be infinite or equal. The objective is never called outside them, and a start outside moves to the nearest point within. The method must be L-BFGS.
     */
    public MinimizerBuilder bounds(double[] lower, double[] upper) {
        options.box = Box.of(lower, upper);
        return this;
    }

    /** Sets the steps that L-BFGS remembers, at two vectors each. The default is 10. */
    public MinimizerBuilder memory(int steps) {
        options.memory = (int) between(1, 1000, steps, "memory");
        return this;
    }

    /**
     * Restarts nonlinear CG from −g after this many iterations, of which n is the classical choice, or never if 0. The
     * default is 3n. It always restarts when its direction is not clearly downhill.
     */
    public MinimizerBuilder restartEvery(int iterations) {
        options.restartPeriod = between(0, Integer.MAX_VALUE, iterations, "restartEvery");
        return this;
    }

    /** Restarts nonlinear CG when |g·g₋| ≥ 0.1 g·g. By default only the methods whose β has g·g on top do. */
    public MinimizerBuilder powellRestart(boolean restart) {
        options.powellRestart = restart;
        return this;
    }

    /**
     * Sets the line search. The default is {@link LineSearch#SAFEGUARDED_WOLFE}, but {@link LineSearch#EXACT} for
     * coordinate descent and none for classical Newton.
     */
    public MinimizerBuilder lineSearch(LineSearch search) {
        options.lineSearch = requireNonNull(search, "lineSearch");
        return this;
    }

    /** Sets c₁ of the line search, strictly between 0 and 1. The default is 1e-4, or 0.25 for Goldstein's. */
    public MinimizerBuilder c1(double c1) {
        options.c1 = fraction(c1, "c1");
        return this;
    }

    /** Sets c₂ of the line search, strictly between c₁ and 1. The default suits the method. */
    public MinimizerBuilder c2(double c2) {
        options.c2 = fraction(c2, "c2");
        return this;
    }

    /** Sets where the line search puts its next trial. The default is {@link Interpolation#CUBIC}. */
    public MinimizerBuilder interpolation(Interpolation interpolation) {
        options.interpolation = requireNonNull(interpolation, "interpolation");
        return this;
    }

    /** Sets the factor by which Armijo's searches grow, and under bisection shrink, a step. The default is ½. */
    public MinimizerBuilder backtrackingFactor(double factor) {
        options.backtrackingFactor = fraction(factor, "backtrackingFactor");
        return this;
    }

    /** Sets the rule for each search's first trial. The default is {@link FirstTrial#AUTO}. */
    public MinimizerBuilder firstTrial(FirstTrial rule) {
        options.firstTrial = requireNonNull(rule, "firstTrial");
        return this;
    }

    /** Sets the step of {@link FirstTrial#FIXED}, with which the rules after it also begin. The default is 1. */
    public MinimizerBuilder initialStep(double step) {
        options.initialStep = positive(step, "initialStep");
        return this;
    }

    /**
     * Declares the usual size of a variable, which is then the length of the first move. By default the size is that of
     * the largest entry of x₀, so this matters most for a start at zero, where it is taken to be 1.
     */
    public MinimizerBuilder variableScale(double scale) {
        options.variableScale = positive(scale, "variableScale");
        return this;
    }

    /** Sets gtol in the rule ‖g‖₂ ≤ max(gtol, rtol·‖g₀‖₂), which replaces the default: see {@link MinimizeStatus#CONVERGED}. */
    public MinimizerBuilder gradientTolerance(double gtol) {
        options.gradientTolerance = atLeast(0, gtol, "gradientTolerance");
        return this;
    }

    /** Sets rtol in that rule. If no gtol is given, a point that is a minimum but for rounding also converges. */
    public MinimizerBuilder relativeGradientTolerance(double rtol) {
        options.relativeGradientTolerance = atLeast(0, rtol, "relativeGradientTolerance");
        return this;
    }

    /** Lets a run also stop, with {@link MinimizeStatus#RULE_MET}, by this rule. It replaces any earlier one. */
    public MinimizerBuilder stopWhen(StoppingRule rule) {
        options.rule = requireNonNull(rule, "rule");
        return this;
    }

    /** Limits the iterations of each run. The default is max(10n, 100000). */
    public MinimizerBuilder maxIterations(long iterations) {
        options.maxIterations = between(0, Long.MAX_VALUE, iterations, "maxIterations");
        return this;
    }

    /** Limits the calls of the objective in each run. By default only the iterations are limited. */
    public MinimizerBuilder maxEvaluations(long evaluations) {
        options.maxEvaluations = between(1, Long.MAX_VALUE, evaluations, "maxEvaluations");
        return this;
    }

    /** Sets the threads for vector work, the caller's included. The default is the pool's parallelism, or every core. */
    public MinimizerBuilder threads(int threads) {
        options.threads = Ranges.threads(threads);
        return this;
    }

    /** Takes workers from this pool. By default each call starts its own, and ends them before it returns. */
    public MinimizerBuilder pool(ForkJoinPool pool) {
        options.pool = requireNonNull(pool, "pool");
        return this;
    }

    /** Allows the Vector API, as by default, or keeps to the scalar kernels. The results have the same bits. */
    public MinimizerBuilder vectorKernels(boolean allowed) {
        options.vectorKernels = allowed;
        return this;
    }

    /** Sets a monitor, which can watch or cancel. */
    public MinimizerBuilder monitor(MinimizeMonitor monitor) {
        options.monitor = requireNonNull(monitor, "monitor");
        return this;
    }

    /** Makes results carry the histories and the observed order of convergence. */
    public MinimizerBuilder recordHistory(boolean record) {
        options.recordHistory = record;
        return this;
    }
}
