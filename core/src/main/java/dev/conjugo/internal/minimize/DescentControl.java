package dev.conjugo.internal.minimize;

import static dev.conjugo.minimize.MinimizeStatus.CANCELLED;
import static dev.conjugo.minimize.MinimizeStatus.CONVERGED;
import static dev.conjugo.minimize.MinimizeStatus.DIVERGED;
import static dev.conjugo.minimize.MinimizeStatus.ITERATION_LIMIT;
import static dev.conjugo.minimize.MinimizeStatus.NON_FINITE;
import static dev.conjugo.minimize.MinimizeStatus.ROUNDING_LIMIT;
import static dev.conjugo.minimize.MinimizeStatus.RULE_MET;

import dev.conjugo.internal.minimize.direction.Step;
import dev.conjugo.internal.minimize.hessian.HessianCounts;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.minimize.search.LineFunction;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.Iterate;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.minimize.MinimizeStatus;
import dev.conjugo.sparse.internal.check.Arguments;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A run's bookkeeping: its history, its monitor and every reason to stop between two iterations. */
final class DescentControl implements Iterate {
    /**
     * Iterations that may pass with no new low in f or in ‖g‖, besides a quarter of those done. Where f is drowned in
     * rounding, ‖g‖ alone shows progress, and it does not fall at every step.
     */
    private static final int PATIENCE = 50;

    private final DescentOptions options;
    private final VectorSpace space;
    private final LineFunction line;
    private final Evaluator evaluator;
    private final Step step;
    private final Predicate<Iterate> rule;
    private final History history = new History();
    private double[] difference = {};
    private long iteration;
    private double tolerance;
    private double startValue;
    private double lowestValue = Double.POSITIVE_INFINITY;
    private double lowestNorm = Double.POSITIVE_INFINITY;
    private long lastProgress;

    DescentControl(DescentOptions options, VectorSpace space, LineFunction line, Evaluator evaluator, Step step) {
        this.options = options;
        this.space = space;
        this.line = line;
        this.evaluator = evaluator;
        this.step = step;
        this.rule = options.rule == null ? at -> false : options.rule.newTest();
    }

    /** Tests the starting point, and returns the reason to stop, or null to go on. */
    @Nullable
    MinimizeStatus begin() {
        if (!line.origin().isFinite()) {
            return NON_FINITE;
        }
        startValue = value();
        tolerance = Math.max(options.gradientTolerance, options.relativeGradientTolerance * gradientNorm());
        return judge(true);
    }

    /** Counts an iteration and tests its point, and returns the reason to stop, or null to go on. */
    @Nullable
    MinimizeStatus completed() {
        iteration++;
        return judge(options.monitor == null || options.monitor.proceed(this));
    }

    private @Nullable MinimizeStatus judge(boolean wanted) {
        if (options.recordHistory) {
            history.add(value(), gradientNorm());
        }
        if (value() < lowestValue || gradientNorm() < lowestNorm) {
            lowestValue = Math.min(lowestValue, value());
            lowestNorm = Math.min(lowestNorm, gradientNorm());
            lastProgress = iteration;
        }
        double error = line.origin().gradientError;
        if (gradientNorm() + error <= tolerance) {
            return CONVERGED;
        }
        if (rule.test(this)) {
            return RULE_MET;
        }
        if (!wanted) {
            return CANCELLED;
        }
        if (gradientNorm() <= error) {
            return ROUNDING_LIMIT;
        }
        if (iteration - lastProgress > PATIENCE + iteration / 4) {
            if (options.lineSearch != null) {
                return line.diagnose(0);
            }
            return stepLength() > 0x1p-26 * norm() ? DIVERGED : ROUNDING_LIMIT;
        }
        return iteration >= options.iterationLimit(space.size()) ? ITERATION_LIMIT : null;
    }

    MinimizeResult result(
            MinimizeStatus stop, HessianCounts counts, double @Nullable [][] inverseHessian, long startNanos) {
        Point point = stop == CONVERGED || stop == RULE_MET ? line.origin() : line.best();
        // A trial that the search could not tell from its neighbours may have met the tolerance.
        boolean met = stop == ROUNDING_LIMIT && point.gradientNorm + point.gradientError <= tolerance;
        MinimizeStatus status = met ? CONVERGED : stop;
        String advice = DescentMessages.advice(status, point);
        if (stop == CONVERGED && point.value > startValue + line.noise()) {
            advice += " The value is above that at the start, so this may be a maximum or a saddle.";
        }
        if (!evaluator.hasGradient()) {
            advice += " The gradient is an estimate, by central differences.";
        }
        return new DescentResult(
                status,
                DescentMessages.verdict(status, point, tolerance, iteration),
                advice.strip(),
                point.x,
                point.value,
                point.g,
                point.gradientNorm,
                iteration,
                evaluator.count(),
                counts.evaluations,
                counts.products,
                history.values(),
                history.gradientNorms(),
                history.order(),
                Optional.ofNullable(inverseHessian),
                options.method,
                Optional.ofNullable(options.lineSearch),
                (System.nanoTime() - startNanos) * 1e-9,
                evaluator.seconds());
    }

    @Override
    public long iteration() {
        return iteration;
    }

    @Override
    public long evaluations() {
        return evaluator.count();
    }

    @Override
    public double[] x() {
        return line.origin().x.clone();
    }

    @Override
    public double value() {
        return line.origin().value;
    }

    @Override
    public double gradientNorm() {
        return line.origin().gradientNorm;
    }

    @Override
    public double step() {
        return step.t;
    }

    @Override
    public double stepLength() {
        return step.length();
    }

    @Override
    public double norm() {
        return space.norm(line.origin().x);
    }

    @Override
    public double distanceTo(double[] point) {
        Arguments.requireLength(point, space.size(), "point");
        if (difference.length == 0) {
            difference = space.newVector();
        }
        space.waxpby(1, line.origin().x, -1, point, difference);
        return space.norm(difference);
    }
}
