package dev.conjugo.internal.minimize;

import static dev.conjugo.minimize.MinimizeStatus.LINE_SEARCH_FAILED;

import dev.conjugo.internal.minimize.direction.Direction;
import dev.conjugo.internal.minimize.direction.Step;
import dev.conjugo.internal.minimize.hessian.Hessian;
import dev.conjugo.internal.minimize.hessian.HessianCounts;
import dev.conjugo.internal.minimize.hessian.SecondDerivatives;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.minimize.objective.UserFunction;
import dev.conjugo.internal.minimize.search.LineFunction;
import dev.conjugo.internal.minimize.search.StepSizeRule;
import dev.conjugo.internal.minimize.stopping.Decision;
import dev.conjugo.internal.minimize.stopping.DefaultRule;
import dev.conjugo.internal.minimize.stopping.Neighbourhood;
import dev.conjugo.internal.minimize.stopping.Review;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.minimize.MinimizeStatus;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import dev.conjugo.sparse.internal.executor.SetUpInterruptedException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One minimisation: choose a direction, search along it, step, and ask whether to go on. */
public final class Descent {
    /** After this many consecutive steps without positive curvature, {@link #probe} tests whether f is unbounded. */
    private static final int FIRST_PROBE = 16;

    private final DescentOptions options;
    private final VectorSpace space;
    private final Evaluator evaluator;
    private final HessianCounts counts = new HessianCounts();
    private final Step step = new Step();
    private final Direction direction;
    private final StepSizeRule search;
    private final LineFunction line;
    private final DescentControl control;
    private final Review review;
    private long straightSteps;
    private long nextProbe = FIRST_PROBE;

    private Descent(DescentOptions options, UserFunction source, VectorSpace space) {
        this.options = options;
        this.space = space;
        this.evaluator = new Evaluator(source, options.maxEvaluations, options.variableScale, options.confinement());
        Hessian hessian = options.usesHessian() ? DescentFactory.hessian(options, space, evaluator, counts) : null;
        this.direction = DescentFactory.direction(options, space, evaluator, hessian, counts);
        this.search = DescentFactory.search(options);
        this.line = new LineFunction(space, evaluator);
        Neighbourhood near = new Neighbourhood(space, evaluator, hessian);
        boolean classical = options.lineSearch == null;
        DefaultRule rule = new DefaultRule(space, evaluator, line.points(), near, classical);
        this.control = new DescentControl(options, space, line, evaluator, step, near, rule);
        this.review = new Review(
                space,
                evaluator,
                line,
                near,
                options.gradientTolerance < 0 ? rule : null,
                classical ? null : search,
                options.usesHessian() || !options.hasTolerance(),
                options.mendsCreep());
    }

    /**
     * Minimises from x0 with options from {@link DescentOptions#checkedCopy}, and releases the threads before it
     * returns.
     */
    public static MinimizeResult minimize(DescentOptions options, UserFunction source, double[] x0) {
        long start = System.nanoTime();
        check(options, source, x0);
        int threads = options.threads > 0 ? options.threads : ForkJoinExecutor.defaultThreads(options.pool);
        try (ForkJoinExecutor executor = new ForkJoinExecutor(threads, options.pool)) {
            Engine engine = new Engine(executor, options.vectorKernels ? Kernels.fastest() : Kernels.SCALAR);
            VectorSpace space = new VectorSpace(x0.length, engine.sizedFor(DescentFactory.work(options, x0.length)));
            Descent run = new Descent(options, source, space);
            MinimizeStatus status;
            try {
                status = executor.interruptibly(() -> run.descend(x0));
            } catch (Halt halt) {
                status = halt.status();
            } catch (SetUpInterruptedException e) {
                status = MinimizeStatus.CANCELLED;
            }
            return run.control.result(status, run.counts, run.direction.inverseHessian(), start);
        }
    }

    private static void check(DescentOptions options, UserFunction source, double[] x0) {
        Arguments.requireFinite(Objects.requireNonNull(x0, "x0"), "x0");
        if (x0.length == 0) {
            throw new IllegalArgumentException("x0 must have at least one entry");
        }
        if (options.box != null) {
            Arguments.requireLength(x0, options.box.lower().length, "x0, like the bounds,");
        }
        if (options.secondDerivatives instanceof SecondDerivatives.Sparse sparse) {
            Arguments.requireLength(x0, sparse.pattern().rows(), "x0, like a row of the Hessian's pattern,");
        }
        if (!source.hasGradient() && options.maxEvaluations <= 2L * x0.length) {
            throw new IllegalArgumentException("maxEvaluations must allow the " + (2L * x0.length + 1)
                    + " calls of one gradient by differences, but is " + options.maxEvaluations);
        }
    }

    private MinimizeStatus descend(double[] x0) {
        line.start(x0);
        review.recalibrate();
        MinimizeStatus status = control.begin();
        while (true) {
            if (status == null) {
                status = iterate();
                continue;
            }
            if (control.lacksEntries(status)) {
                return MinimizeStatus.INCONSISTENT_GRADIENT;
            }
            status = follow(review.of(status));
        }
    }

    /** Takes a step or drops a direction, and returns the reason to stop, or null to go on. */
    private @Nullable MinimizeStatus iterate() {
        boolean scaled = aim();
        double first = FirstTrials.choose(options, evaluator.scale(), line, step, scaled);
        if (straightSteps >= nextProbe) {
            probe(first);
        }
        double t = search.find(line, first);
        if (t > 0 && advance(t)) {
            direction.learn(line.points().trial(), line.origin(), step);
            MinimizeStatus status = control.completed();
            Decision detour = status == null ? review.afterStep(control.iteration(), step) : null;
            return detour == null ? status : follow(detour);
        }
        if (direction.retry()) {
            return null;
        }
        MinimizeStatus status = t > 0 ? LINE_SEARCH_FAILED : line.diagnose(-t);
        return t < 0 && review.salvages(-t, control.iteration()) ? follow(new Decision.Move(-t, false)) : status;
    }

    /** Halts the run, or starts the method afresh, after the move if there is one. */
    private @Nullable MinimizeStatus follow(Decision decision) {
        if (decision instanceof Decision.Stop stop) {
            throw new Halt(stop.status());
        }
        if (!(decision instanceof Decision.Move move)) {
            direction.restart();
            return control.resume();
        }
        MinimizeStatus limit = control.limit();
        if (limit != null || !advance(move.t())) {
            throw new Halt(limit != null ? limit : LINE_SEARCH_FAILED);
        }
        step.fromSaddle = move.fromSaddle();
        direction.restart();
        if (!move.fromSaddle()) {
            direction.learn(line.points().trial(), line.origin(), step);
        }
        return control.completed();
    }

    /** Chooses p, and returns whether t = 1 is its natural step. Only classical Newton may keep an uphill p. */
    private boolean aim() {
        Point at = line.origin();
        boolean scaled = direction.propose(at, line.direction());
        line.aim();
        if (options.lineSearch == null || line.isDownhill()) {
            return scaled;
        }
        // Fall back to −g, scaled to about unit length so that its slope neither overflows nor underflows.
        direction.retry();
        space.scale(-Math.scalb(1.0, -Math.getExponent(at.gradientNorm)), at.g, line.direction());
        line.aim();
        return false;
    }

    private boolean advance(double t) {
        double slope = line.advance(t);
        if (!Double.isFinite(slope)) {
            return false;
        }
        step.t = t;
        step.fromSaddle = false;
        step.directionNorm = line.length();
        step.slopeBefore = line.slope0();
        step.slopeAfter = slope;
        step.change = line.origin().value - line.points().trial().value;
        step.noise = line.noise();
        straightSteps = slope < 0 && step.slopeGain() <= 0 ? straightSteps + 1 : 0;
        return true;
    }

    /** Multiplies t by ten for as long as f falls, so that an unbounded f is found even if the search never grows t. */
    private void probe(double first) {
        nextProbe *= 2;
        double lowest = line.value0();
        for (double t = first; ; t *= 10) {
            double value = line.value(t);
            if (!(value < lowest)) {
                return;
            }
            lowest = value;
        }
    }
}
