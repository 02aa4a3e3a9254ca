package dev.conjugo.internal.minimize;

import static dev.conjugo.minimize.MinimizeStatus.CANCELLED;
import static dev.conjugo.minimize.MinimizeStatus.CONVERGED;
import static dev.conjugo.minimize.MinimizeStatus.DIVERGED;
import static dev.conjugo.minimize.MinimizeStatus.INCONSISTENT_GRADIENT;
import static dev.conjugo.minimize.MinimizeStatus.ITERATION_LIMIT;
import static dev.conjugo.minimize.MinimizeStatus.LINE_SEARCH_FAILED;
import static dev.conjugo.minimize.MinimizeStatus.NON_FINITE;
import static dev.conjugo.minimize.MinimizeStatus.ROUNDING_LIMIT;
import static dev.conjugo.minimize.MinimizeStatus.RULE_MET;

import dev.conjugo.internal.minimize.direction.Step;
import dev.conjugo.internal.minimize.hessian.HessianCounts;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.minimize.objective.UnwrittenEntries;
import dev.conjugo.internal.minimize.search.LineFunction;
import dev.conjugo.internal.minimize.stopping.DefaultRule;
import dev.conjugo.internal.minimize.stopping.Neighbourhood;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.ConvergenceOrder;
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
    private final Neighbourhood near;
    private final DefaultRule defaultRule;
    private final Predicate<Iterate> rule;
    private final UnwrittenEntries unwritten;
    private final History history = new History();
    private double[] difference = {};
    private long iteration;

    /** NaN under the default rule. */
    private double tolerance;

    private double startValue;
    private double lowestValue = Double.POSITIVE_INFINITY;
    private double lowestNorm = Double.POSITIVE_INFINITY;
    private long lastProgress;
    private boolean ruleMet;
    private boolean wanted = true;

    DescentControl(
            DescentOptions options,
            VectorSpace space,
            LineFunction line,
            Evaluator evaluator,
            Step step,
            Neighbourhood near,
            DefaultRule defaultRule) {
        this.options = options;
        this.space = space;
        this.line = line;
        this.evaluator = evaluator;
        this.step = step;
        this.near = near;
        this.tolerance = options.hasTolerance() ? Math.max(0, options.gradientTolerance) : Double.NaN;
        this.unwritten = new UnwrittenEntries(evaluator);
        this.defaultRule = defaultRule;
        this.rule = options.rule == null ? at -> false : options.rule.newTest();
    }

    /** Tests the starting point, and returns the reason to stop, or null to go on. */
    @Nullable
    MinimizeStatus begin() {
        if (!line.origin().isFinite()) {
            return NON_FINITE;
        }
        startValue = value();
        tolerance = Math.max(tolerance, options.relativeGradientTolerance * gradientNorm());
        unwritten.find(line.origin(), line.points().spare());
        MinimizeStatus status = record();
        boolean open = (status == null || status == ITERATION_LIMIT || status == ROUNDING_LIMIT)
                && options.gradientTolerance < 0;
        return open && defaultRule.isMetAtStart() ? CONVERGED : status;
    }

    /** Counts an iteration and tests its point, and returns the reason to stop, or null to go on. */
    @Nullable
    MinimizeStatus completed() {
        iteration++;
        wanted = options.monitor == null || options.monitor.proceed(this);
        return record();
    }

    /** Tests the same point again, before the method starts afresh from it. */
    @Nullable
    MinimizeStatus resume() {
        // Norms by different finite differences cannot be compared.
        lowestNorm = evaluator.hasGradient() ? lowestNorm : gradientNorm();
        return judge();
    }

    /** Returns whether the run would converge or stall only because the objective leaves entries of g unwritten. */
    boolean lacksEntries(MinimizeStatus status) {
        return (status == CONVERGED || status == ROUNDING_LIMIT || status == LINE_SEARCH_FAILED)
                && unwritten.matterAt(line.origin(), line.points().spare());
    }

    private @Nullable MinimizeStatus record() {
        if (options.recordHistory) {
            history.add(value(), gradientNorm());
        }
        boolean byRounding =
                -step.change <= line.points().rounding() && iteration > 0 && stepLength() <= Math.ulp(norm());
        if ((value() < lowestValue && !byRounding) || gradientNorm() < lowestNorm) {
            lowestValue = Math.min(lowestValue, value());
            lowestNorm = Math.min(lowestNorm, gradientNorm());
            lastProgress = iteration;
        }
        near.observe(iteration, line.origin(), stepLength());
        ruleMet = rule.test(this);
        // An unwritten entry may have no slope at the start, so it is also tried after 1, 8, 64 … iterations.
        boolean due =
                iteration == 0 || (Long.bitCount(iteration) == 1 && Long.numberOfTrailingZeros(iteration) % 3 == 0);
        return due && unwritten.matterAt(line.origin(), line.points().spare()) ? INCONSISTENT_GRADIENT : judge();
    }

    private @Nullable MinimizeStatus judge() {
        double error = line.origin().gradientError;
        if (options.hasTolerance() ? gradientNorm() + error <= tolerance : defaultRule.isMet(step)) {
            return CONVERGED;
        }
        if (ruleMet || !wanted) {
            return limit();
        }
        if (gradientNorm() <= error) {
            return ROUNDING_LIMIT;
        }
        if (iteration - lastProgress > PATIENCE + iteration / 4) {
            lastProgress = iteration;
            if (options.lineSearch != null) {
                return line.diagnose(0);
            }
            return stepLength() > 0x1p-26 * norm() ? DIVERGED : ROUNDING_LIMIT;
        }
        return limit();
    }

    /** Returns the caller's reason to take no further step, or null. */
    @Nullable
    MinimizeStatus limit() {
        if (ruleMet || !wanted) {
            return ruleMet ? RULE_MET : CANCELLED;
        }
        return iteration >= options.iterationLimit(space.size()) ? ITERATION_LIMIT : null;
    }

    MinimizeResult result(
            MinimizeStatus stop, HessianCounts counts, double @Nullable [][] inverseHessian, long startNanos) {
        Point point = stop == CONVERGED || stop == RULE_MET
                ? line.origin()
                : line.points().best();
        // The tolerance may be met by a trial that the search could not tell from its neighbours, or during a review.
        boolean met = (stop == ROUNDING_LIMIT || (stop == MinimizeStatus.EVALUATION_LIMIT && point == line.origin()))
                && point.gradientNorm + point.gradientError <= tolerance;
        MinimizeStatus status = met ? CONVERGED : stop;
        boolean rose = stop == CONVERGED && point.value > startValue + line.noise();
        DescentMessages words = new DescentMessages(options, status, point, unwritten.missing());
        Optional<ConvergenceOrder> order = history.order();
        history.amendLast(value(), gradientNorm());
        return new DescentResult(
                status,
                words.verdict(tolerance, iteration),
                words.advice(rose, defaultRule.levelsOff(), evaluator.hasGradient()),
                point.x,
                point.value,
                point.fullGradient,
                point.gradientNorm,
                iteration,
                evaluator.count(),
                counts.evaluations,
                counts.products,
                history.values(),
                history.gradientNorms(),
                order,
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
