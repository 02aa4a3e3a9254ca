package dev.conjugo.internal.minimize.objective;

import dev.conjugo.internal.minimize.bounds.Box;
import dev.conjugo.internal.parallel.VectorSpace;

/** A run's three points, which are the current iterate, the latest trial and the best other, and the noise in f there. */
public final class Points {
    /** Differences of f below this fraction of it may be rounding, in a sum of many terms that partly cancel. */
    public static final double NOISE = 1e-10;

    /** The rounding in a difference of two values, as a multiple of the error in one, with room for outliers. */
    private static final double ERRORS = 4;

    private final VectorSpace space;
    private final Evaluator evaluator;
    private Point origin;
    private Point trial;
    private Point best;

    /** The noise as last measured: a fraction of f, or if it was too large for that, a level that stays as f falls. */
    private double relativeNoise;

    private double absoluteNoise;

    public Points(VectorSpace space, Evaluator evaluator) {
        this.space = space;
        this.evaluator = evaluator;
        this.origin = evaluator.newPoint(space.size());
        this.trial = evaluator.newPoint(space.size());
        this.best = evaluator.newPoint(space.size());
        evaluator.onProbe(this::keepIfLowest);
    }

    /** Evaluates the start of the run. */
    public void start(double[] x0) {
        space.copy(x0, origin.x);
        Box box = evaluator.box();
        if (box != null) {
            box.project(origin.x);
        }
        evaluator.start(origin, space.maxAbs(origin.x));
        complete(origin);
    }

    /** Returns the current iterate. */
    public Point origin() {
        return origin;
    }

    /** Returns the latest trial, which just after a move is the previous iterate. */
    public Point trial() {
        return trial;
    }

    public Point best() {
        Point other = trial.isBetterThan(best, absoluteNoise) ? trial : best;
        return other.isBetterThan(origin, absoluteNoise) ? other : origin;
    }

    /** Returns the point of the next trial, for the caller to overwrite. */
    public Point spare() {
        if (trial.isBetterThan(best, absoluteNoise)) {
            swapTrialAndBest();
        }
        trial.step = Double.NaN;
        trial.gradientNorm = Double.NaN;
        return trial;
    }

    /** Makes the point at step t the trial, and returns false if it is no longer held. */
    public boolean recall(double t) {
        if (trial.step != t && best.step == t) {
            swapTrialAndBest();
        }
        return trial.step == t;
    }

    /** Forgets the steps of the points, which lie on no new line. */
    public void leaveLine() {
        trial.step = Double.NaN;
        best.step = Double.NaN;
    }

    /** Evaluates the trial with its gradient, and returns whether both are finite. */
    public boolean evaluateTrial() {
        evaluator.evaluate(trial);
        return complete(trial);
    }

    /** Makes the trial the current iterate. */
    public void moveToTrial() {
        Point left = origin;
        origin = trial;
        trial = left;
    }

    /** Takes the current gradient again, after the differences have changed, and returns false if that fails. */
    public boolean renewGradient() {
        space.copy(origin.x, spare().x);
        trial.value = origin.value;
        if (!complete(trial)) {
            return false;
        }
        moveToTrial();
        // The other points hold gradients by the old differences.
        trial.gradientNorm = Double.NaN;
        best.gradientNorm = Double.NaN;
        return true;
    }

    /** Returns the size below which a difference of values may be rounding. */
    public double noise() {
        return Math.max(NOISE * Math.abs(origin.value), rounding());
    }

    /** Returns the size up to which a difference of values is known to be rounding. */
    public double rounding() {
        return Math.max(ERRORS * Math.ulp(origin.value), relativeNoise * Math.abs(origin.value) + absoluteNoise);
    }

    /** Measures the noise in f here, which is no small fraction of f where large terms cancel. */
    public void measureNoise() {
        double measured = ERRORS * evaluator.measureNoise(origin, spare());
        boolean relative = measured < NOISE * Math.abs(origin.value);
        relativeNoise = relative ? measured / Math.abs(origin.value) : 0;
        absoluteNoise = relative ? 0 : measured;
    }

    private boolean complete(Point point) {
        if (Double.isFinite(point.value)) {
            evaluator.completeGradient(point);
            point.gradientNorm = space.norm(point.g);
        }
        return point.isFinite();
    }

    private void keepIfLowest(Point probe) {
        if (evaluator.hasGradient() && probe.value < best().value - rounding() && complete(probe)) {
            space.copy(probe.x, best.x);
            space.copy(probe.g, best.g);
            space.copy(probe.fullGradient, best.fullGradient);
            best.value = probe.value;
            best.gradientNorm = probe.gradientNorm;
            best.step = Double.NaN;
        }
    }

    private void swapTrialAndBest() {
        Point point = trial;
        trial = best;
        best = point;
    }
}
