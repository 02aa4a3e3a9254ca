package dev.conjugo.internal.descent;

import static dev.conjugo.minimize.MinimizeStatus.LINE_SEARCH_FAILED;

import dev.conjugo.internal.direction.Direction;
import dev.conjugo.internal.direction.Step;
import dev.conjugo.internal.hessian.SecondDerivatives;
import dev.conjugo.internal.hessian.Work;
import dev.conjugo.internal.objective.Evaluator;
import dev.conjugo.internal.objective.Halt;
import dev.conjugo.internal.objective.Point;
import dev.conjugo.internal.objective.Source;
import dev.conjugo.internal.parallel.Team;
import dev.conjugo.internal.search.Ray;
import dev.conjugo.internal.search.Search;
import dev.conjugo.internal.space.Engine;
import dev.conjugo.internal.space.VectorSpace;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.minimize.MinimizeStatus;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.internal.Arguments;
import java.util.Objects;

/** One minimisation: choose a direction, search along it, step, and ask whether to go on. */
public final class Descent {
    /** Steps in a row with no sign of levelling out, after which the loop looks far ahead for a bottom. */
    private static final int FIRST_PROBE = 16;

    private final Options options;
    private final VectorSpace space;
    private final Evaluator evaluator;
    private final Work work = new Work();
    private final Step step = new Step();
    private final Direction direction;
    private final Search search;
    private final Ray ray;
    private final Course course;
    private long straightSteps;
    private long nextProbe = FIRST_PROBE;

    private Descent(Options options, Source source, VectorSpace space) {
        this.options = options;
        this.space = space;
        this.evaluator = new Evaluator(source, options.maxEvaluations, options.variableScale);
        this.direction = Parts.direction(options, space, evaluator, work);
        this.search = Parts.search(options);
        this.ray = new Ray(space, evaluator);
        this.course = new Course(options, space, ray, evaluator, step);
    }

    /** Runs with checked options, and lets the workers go before it returns. */
    public static MinimizeResult minimize(Options options, Source source, double[] x0) {
        long start = System.nanoTime();
        check(options, source, x0);
        int threads = options.threads > 0 ? options.threads : Team.defaultThreads(options.pool);
        try (Team team = new Team(threads, options.pool)) {
            Engine engine = new Engine(team, options.vectorKernels ? Kernels.fastest() : Kernels.SCALAR);
            VectorSpace space = new VectorSpace(x0.length, engine.sizedFor(Parts.work(options, x0.length)));
            Descent run = new Descent(options, source, space);
            MinimizeStatus status;
            try {
                status = run.descend(x0);
            } catch (Halt halt) {
                status = halt.status();
            }
            return run.course.outcome(status, run.work, run.direction.inverseHessian(), start);
        }
    }

    private static void check(Options options, Source source, double[] x0) {
        Arguments.requireFinite(Objects.requireNonNull(x0, "x0"), "x0");
        if (x0.length == 0) {
            throw new IllegalArgumentException("x0 must have at least one entry");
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
        ray.start(x0);
        MinimizeStatus status = course.begin();
        while (status == null) {
            boolean scaled = aim();
            double first = FirstTrials.choose(options, ray, step, scaled);
            if (straightSteps >= nextProbe) {
                probe(first);
            }
            double t = search.find(ray, first);
            if (t > 0 && advance(t)) {
                direction.learn(ray.previous(), ray.origin(), step);
                status = course.completed();
            } else if (!direction.retry()) {
                status = t > 0 ? LINE_SEARCH_FAILED : ray.diagnose(-t);
            }
        }
        return status;
    }

    /** Points the ray downhill, unless the method is classical Newton, and returns whether t = 1 is natural. */
    private boolean aim() {
        Point at = ray.origin();
        boolean scaled = direction.propose(at, ray.direction());
        ray.aim();
        if (options.lineSearch == null || (ray.slope0() <= -Double.MIN_NORMAL && Double.isFinite(ray.slope0()))) {
            return scaled;
        }
        // −g brought to about unit length, whose slope neither overflows nor underflows.
        direction.retry();
        space.scale(-Math.scalb(1.0, -Math.getExponent(at.gradientNorm)), at.g, ray.direction());
        ray.aim();
        return false;
    }

    private boolean advance(double t) {
        double slope = ray.advance(t);
        if (!Double.isFinite(slope)) {
            return false;
        }
        step.t = t;
        step.directionNorm = ray.length();
        step.slopeBefore = ray.slope0();
        step.slopeAfter = slope;
        step.change = ray.origin().value - ray.previous().value;
        straightSteps = slope < 0 && step.slopeGain() <= 0 ? straightSteps + 1 : 0;
        return true;
    }

    /** Follows the ray for as long as f falls, so that a search that never grows its steps still finds f unbounded. */
    private void probe(double first) {
        nextProbe *= 2;
        double lowest = ray.value0();
        for (double t = first; ; t *= 10) {
            double value = ray.value(t);
            if (!(value < lowest)) {
                return;
            }
            lowest = value;
        }
    }
}
