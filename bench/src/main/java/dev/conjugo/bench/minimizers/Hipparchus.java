package dev.conjugo.bench.minimizers;

import dev.conjugo.problems.TestFunction;
import dev.conjugo.simd.Simd;
import org.hipparchus.optim.ConvergenceChecker;
import org.hipparchus.optim.InitialGuess;
import org.hipparchus.optim.MaxEval;
import org.hipparchus.optim.MaxIter;
import org.hipparchus.optim.PointValuePair;
import org.hipparchus.optim.nonlinear.scalar.GoalType;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunction;
import org.hipparchus.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer;
import org.hipparchus.optim.nonlinear.scalar.gradient.NonLinearConjugateGradientOptimizer.Formula;

/** One run of Hipparchus's Polak-Ribière CG on the extended Rosenbrock function, to the same gradient test as ours. */
final class Hipparchus {
    private static final int MAX_ITERATIONS = 500;

    /** Hipparchus's default for the line search's tolerances and first step. */
    private static final double DEFAULT_SEARCH = 1e-8;

    private final TestFunction rosenbrock;
    private double gradientNorm = Double.NaN;
    private long calls;

    Hipparchus(TestFunction rosenbrock) {
        this.rosenbrock = rosenbrock;
    }

    /** Returns the point reached. Loosened, the search places its minimum to 1% and starts from a step of 1e-3. */
    double[] minimize(double gtol, boolean loosened) {
        ConvergenceChecker<PointValuePair> checker =
                (iteration, previous, current) -> gradientNorm <= gtol || iteration >= MAX_ITERATIONS;
        return new NonLinearConjugateGradientOptimizer(
                        Formula.POLAK_RIBIERE,
                        checker,
                        loosened ? 1e-2 : DEFAULT_SEARCH,
                        DEFAULT_SEARCH,
                        loosened ? 1e-3 : DEFAULT_SEARCH)
                .optimize(
                        MaxEval.unlimited(),
                        MaxIter.unlimited(),
                        GoalType.MINIMIZE,
                        new ObjectiveFunction(this::value),
                        new ObjectiveFunctionGradient(this::gradient),
                        new InitialGuess(rosenbrock.start()))
                .getPointRef();
    }

    long calls() {
        return calls;
    }

    /** Computes f without its gradient, so that Hipparchus's line search pays only for the values that it uses. */
    private double value(double[] x) {
        calls++;
        double sum = 0;
        for (int i = 0; i < x.length; i += 2) {
            double valley = x[i + 1] - x[i] * x[i];
            sum += 100 * valley * valley + (1 - x[i]) * (1 - x[i]);
        }
        return sum;
    }

    private double[] gradient(double[] x) {
        calls++;
        double[] gradient = new double[x.length];
        rosenbrock.evaluate(x, gradient);
        gradientNorm = Simd.norm(gradient);
        return gradient;
    }
}
