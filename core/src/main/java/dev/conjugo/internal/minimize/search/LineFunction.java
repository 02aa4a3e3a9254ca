package dev.conjugo.internal.minimize.search;

import dev.conjugo.internal.minimize.bounds.Box;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.minimize.objective.Points;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.MinimizeStatus;
import dev.conjugo.simd.internal.kernel.DenseKernels;

/**
 * The function q(t) = f(x + t p), as a line search sees it. It halts the run when f proves unbounded or at odds with its
 * gradient. A trial moves 48 bytes a variable besides the objective's own: 24 for x + t p, 8 to clear g, and 16 for g·p
 * with g·g.
 */
public final class LineFunction {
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
    private final FailureEvidence evidence = new FailureEvidence();

    private final Points points;
    private double far;
    private double slope0;
    private double length;
    private double longest = Double.POSITIVE_INFINITY;
    private double slope;
    private boolean slopeKnown;

    public LineFunction(VectorSpace space, Evaluator evaluator) {
        this.space = space;
        this.evaluator = evaluator;
        this.p = space.newVector();
        this.points = new Points(space, evaluator);
    }

    /** Evaluates the start of the run. */
    public void start(double[] x0) {
        points.start(x0);
        // A start close to zero says nothing about how far off the minimum is.
        far = FAR * Math.max(space.norm(origin().x), evaluator.declaredScale() > 0 ? evaluator.declaredScale() : 1);
    }

    public Points points() {
        return points;
    }

    /** Returns the current iterate. */
    public Point origin() {
        return points.origin();
    }

    /** Returns p, for a direction rule to write before {@link #aim}. */
    public double[] direction() {
        return p;
    }

    /** Begins a search along p. */
    public void aim() {
        Box box = evaluator.box();
        if (box != null) {
            longest = box.confine(origin().x, p);
        }
        space.sweep(measureDirection, sums, 2);
        slope0 = sums[0];
        length = space.norm(p, sums[1]);
        points.leaveLine();
        evidence.beginSearch();
    }

    /** Returns q(0). */
    public double value0() {
        return origin().value;
    }

    /** Returns q′(0). */
    public double slope0() {
        return slope0;
    }

    /** Returns whether q′(0) is negative, and neither overflows nor underflows. */
    public boolean isDownhill() {
        return slope0 <= -Double.MIN_NORMAL && Double.isFinite(slope0);
    }

    /** Returns the step at which the line meets a bound. Beyond it, trials follow the side of the box. */
    public double longest() {
        return longest;
    }

    /** Returns ‖p‖₂. */
    public double length() {
        return length;
    }

    /** Returns the size below which a difference of values may be rounding. */
    public double noise() {
        return points.noise();
    }

    public boolean hasFreeSlopes() {
        return evaluator.hasGradient();
    }

    public boolean isFar(double t) {
        return !(t * length <= far);
    }

    /** Returns q(t), or +∞ where the value or a gradient that comes with it is not finite. */
    public double value(double t) {
        Point trial = points.spare();
        trial.step = t;
        evidence.tried(t * length);
        slopeKnown = false;
        if (!Double.isFinite(t * length)) {
            trial.value = Double.NaN;
            return Double.POSITIVE_INFINITY;
        }
        Box box = evaluator.box();
        if (box == null) {
            space.waxpby(1, origin().x, t, p, trial.x);
        } else {
            space.sweep((kernels, from, to, lanes) -> box.move(origin().x, t, p, trial.x, from, to));
        }
        evaluator.evaluate(trial);
        if (!Double.isFinite(trial.value) || (hasFreeSlopes() && !Double.isFinite(slope()))) {
            evidence.metNonFinite();
            return Double.POSITIVE_INFINITY;
        }
        double change = trial.value - origin().value;
        if (trial.value < BOTTOM || (isFar(t) && change < 0 && slope() < 0)) {
            throw new Halt(MinimizeStatus.UNBOUNDED);
        }
        if (hasFreeSlopes() && Math.abs(change) > noise() && evidence.suggestsNoise(change, t * slope0, t * slope)) {
            points.measureNoise();
            return value(t);
        }
        if (hasFreeSlopes() && evidence.contradictsGradient(trial, t, change, slope, noise())) {
            throw new Halt(MinimizeStatus.INCONSISTENT_GRADIENT);
        }
        return trial.value;
    }

    /** Returns q′ at the last trial, or NaN where the value is not finite. */
    public double slope() {
        Point trial = points.trial();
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
        if (points.trial().step != t) {
            slopeKnown = false;
            if (!points.recall(t)) {
                value(t);
            }
        }
        double reached = slope();
        if (Double.isFinite(reached)) {
            evidence.stepped(t * length, origin().gradientNorm);
            points.moveToTrial();
        }
        return reached;
    }

    /** Returns why a search that ended near t found no acceptable step. */
    public MinimizeStatus diagnose(double t) {
        boolean withinNoise = -t * slope0 <= noise() || t * length <= Points.NOISE * space.norm(origin().x);
        return withinNoise && !evidence.showsRoughness(origin())
                ? MinimizeStatus.ROUNDING_LIMIT
                : MinimizeStatus.LINE_SEARCH_FAILED;
    }

    /** Returns whether steps this far apart can still be told from each other. */
    public boolean resolves(double low, double high) {
        return high - low > 0x1p-48 * high && (high - low) * length >= Double.MIN_NORMAL;
    }

    private void measureDirection(DenseKernels kernels, int from, int to, double[] lanes) {
        kernels.dot(origin().fullGradient, p, from, to, lanes, 0);
        kernels.dot(p, p, from, to, lanes, 1);
    }

    private void measureTrial(DenseKernels kernels, int from, int to, double[] lanes) {
        Point trial = points.trial();
        kernels.dot(trial.step <= longest ? trial.fullGradient : trial.g, p, from, to, lanes, 0);
        kernels.dot(trial.g, trial.g, from, to, lanes, 1);
    }
}
