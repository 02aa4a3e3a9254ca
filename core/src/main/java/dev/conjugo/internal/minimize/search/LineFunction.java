package dev.conjugo.internal.minimize.search;

import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.MinimizeStatus;
import dev.conjugo.simd.internal.kernel.DenseKernels;

/**
 * The function q(t) = f(x + t p), as a line search sees it. It keeps the best point of all that it is asked about, and
 * halts the run when f proves unbounded or at odds with its gradient. A trial moves 40 bytes a variable besides the
 * objective's own: 24 for x + t p, and 16 for g·p with g·g.
 */
public final class LineFunction {
    /** Differences of f below this fraction of it may be rounding, in a sum of many terms that partly cancel. */
    private static final double NOISE = 1e-10;

    /** If f still falls at a step this many times the size of the start, it counts as unbounded. */
    private static final double FAR = 1e30;

    /** A value below this counts as unbounded. */
    private static final double BOTTOM = -1e300;

    private final VectorSpace space;
    private final Evaluator evaluator;
    private final double[] p;
    private final double[] sums = new double[2];
    private final Pass measureDirection = this::measureDirection;
    private final Pass measureTrial = this::measureTrial;
    private final SteadyRise rise = new SteadyRise();

    private Point origin;
    private Point trial;
    private Point best;
    private double far;
    private double slope0;
    private double length;

    /** The steps t at which {@code trial} and {@code best} lie, or NaN if they are not on the current line. */
    private double trialStep = Double.NaN;

    private double bestStep = Double.NaN;
    private double slope;
    private boolean slopeKnown;
    private boolean metNonFinite;

    /** The length of the run's longest step, and ‖g‖ at the point where that step began. */
    private double longestStep;

    private double normAtLongestStep;

    public LineFunction(VectorSpace space, Evaluator evaluator) {
        this.space = space;
        this.evaluator = evaluator;
        this.p = space.newVector();
        this.origin = new Point(space.size());
        this.trial = new Point(space.size());
        this.best = new Point(space.size());
    }

    /** Evaluates the start of the run. */
    public void start(double[] x0) {
        space.copy(x0, origin.x);
        far = FAR * Math.max(space.norm(x0), evaluator.scale());
        evaluator.evaluate(origin);
        if (Double.isFinite(origin.value)) {
            evaluator.completeGradient(origin);
            origin.gradientNorm = space.norm(origin.g);
        }
    }

    /** Returns the current iterate. */
    public Point origin() {
        return origin;
    }

    /** Returns the previous iterate, which the next trial overwrites. */
    public Point previous() {
        return trial;
    }

    public Point best() {
        Point other = trial.isBetterThan(best) ? trial : best;
        return other.isBetterThan(origin) ? other : origin;
    }

    /** Returns p, for a direction rule to write before {@link #aim}. */
    public double[] direction() {
        return p;
    }

    /** Begins a search along p. */
    public void aim() {
        space.sweep(measureDirection, sums, 2);
        slope0 = sums[0];
        length = space.norm(p, sums[1]);
        trialStep = Double.NaN;
        bestStep = Double.NaN;
        metNonFinite = false;
        rise.clear();
    }

    /** Returns q(0). */
    public double value0() {
        return origin.value;
    }

    /** Returns q′(0). */
    public double slope0() {
        return slope0;
    }

    /** Returns ‖p‖₂. */
    public double length() {
        return length;
    }

    /** Returns the size below which a difference of values may be rounding. */
    public double noise() {
        return NOISE * Math.abs(origin.value);
    }

    public boolean hasFreeSlopes() {
        return evaluator.hasGradient();
    }

    public boolean isFar(double t) {
        return !(t * length <= far);
    }

    /** Returns q(t), or +∞ where the value or a gradient that comes with it is not finite. */
    public double value(double t) {
        if (trial.isBetterThan(best)) {
            swapTrialAndBest();
        }
        trialStep = t;
        slopeKnown = false;
        if (!Double.isFinite(t * length)) {
            trial.value = Double.NaN;
            return Double.POSITIVE_INFINITY;
        }
        trial.gradientNorm = Double.NaN;
        space.waxpby(1, origin.x, t, p, trial.x);
        evaluator.evaluate(trial);
        if (!Double.isFinite(trial.value) || (hasFreeSlopes() && !Double.isFinite(slope()))) {
            metNonFinite = true;
            return Double.POSITIVE_INFINITY;
        }
        double change = trial.value - origin.value;
        if (trial.value < BOTTOM || (isFar(t) && change < 0 && slope() < 0)) {
            throw new Halt(MinimizeStatus.UNBOUNDED);
        }
        if (hasFreeSlopes() && rise.contradictsGradient(t, change, slope, noise())) {
            throw new Halt(MinimizeStatus.INCONSISTENT_GRADIENT);
        }
        return trial.value;
    }

    /** Returns q′ at the last trial, or NaN where the value is not finite. */
    public double slope() {
        if (!Double.isFinite(trial.value)) {
            return Double.NaN;
        }
        if (!slopeKnown) {
            if (Double.isNaN(trial.gradientNorm)) {
                evaluator.completeGradient(trial);
            }
            space.sweep(measureTrial, sums, 2);
            slope = sums[0];
            trial.gradientNorm = space.norm(trial.g, sums[1]);
            slopeKnown = true;
        }
        return slope;
    }

    /** Makes x + t p the current iterate, and returns q′(t). Nothing moves if that is not finite. */
    public double advance(double t) {
        if (t != trialStep && t == bestStep) {
            swapTrialAndBest();
            slopeKnown = false;
        } else if (t != trialStep) {
            value(t);
        }
        double reached = slope();
        if (Double.isFinite(reached)) {
            if (t * length > longestStep) {
                longestStep = t * length;
                normAtLongestStep = origin.gradientNorm;
            }
            Point left = origin;
            origin = trial;
            trial = left;
        }
        return reached;
    }

    /** Returns why a search that ended near t found no acceptable step. */
    public MinimizeStatus diagnose(double t) {
        boolean withinNoise = -t * slope0 <= noise() || t * length <= NOISE * space.norm(origin.x);
        boolean atEdge = metNonFinite && !rise.sawFiniteRise();
        // Steps that shrink to nothing while the gradient stays large indicate a kink.
        boolean cornered = trialStep * length <= NOISE * longestStep && origin.gradientNorm >= normAtLongestStep / 10;
        return withinNoise && !rise.wasSeen() && !atEdge && !cornered
                ? MinimizeStatus.ROUNDING_LIMIT
                : MinimizeStatus.LINE_SEARCH_FAILED;
    }

    /** Returns whether steps this far apart can still be told from each other. */
    public boolean resolves(double low, double high) {
        return high - low > 0x1p-48 * high && (high - low) * length >= Double.MIN_NORMAL;
    }

    private void swapTrialAndBest() {
        Point point = trial;
        trial = best;
        best = point;
        double step = trialStep;
        trialStep = bestStep;
        bestStep = step;
    }

    private void measureDirection(DenseKernels kernels, int from, int to, double[] lanes) {
        kernels.dot(origin.g, p, from, to, lanes, 0);
        kernels.dot(p, p, from, to, lanes, 1);
    }

    private void measureTrial(DenseKernels kernels, int from, int to, double[] lanes) {
        kernels.dot(trial.g, p, from, to, lanes, 0);
        kernels.dot(trial.g, trial.g, from, to, lanes, 1);
    }
}
