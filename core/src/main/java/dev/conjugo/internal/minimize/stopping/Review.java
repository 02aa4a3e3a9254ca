package dev.conjugo.internal.minimize.stopping;

import static dev.conjugo.minimize.MinimizeStatus.CONVERGED;
import static dev.conjugo.minimize.MinimizeStatus.LINE_SEARCH_FAILED;
import static dev.conjugo.minimize.MinimizeStatus.ROUNDING_LIMIT;

import dev.conjugo.internal.minimize.direction.Step;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.minimize.objective.Points;
import dev.conjugo.internal.minimize.search.LineFunction;
import dev.conjugo.internal.minimize.search.StepSizeRule;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.MinimizeStatus;
import org.jspecify.annotations.Nullable;

/**
 * A second look at a run that has converged or stalled. The cause may be a stale finite difference, noise in f, a method
 * that has lost its way or a saddle, and each of these has a way on. None is tried twice without progress in between.
 */
public final class Review {
    /** Noise that proves this many times larger than was assumed is a reason to search again. */
    private static final double SURPRISE = 4;

    /** Finite differences are fitted again after this many iterations, and whenever the count has doubled. */
    private static final int FIRST_RECALIBRATION = 16;

    private final VectorSpace space;
    private final Evaluator evaluator;
    private final LineFunction line;
    private final Points points;
    private final Neighbourhood near;

    /** Null if the caller gave an absolute tolerance, which alone decides convergence. */
    private final @Nullable DefaultRule rule;

    /** Null for classical Newton, which takes no steps but its own. */
    private final @Nullable StepSizeRule search;

    private final boolean leavesSaddles;
    private final boolean mendsCreep;

    private final Creep creep = new Creep();
    private long nextCalibration = FIRST_RECALIBRATION;
    private long salvagedUntil = -1;

    /** The levels that f, or ‖g‖, must pass before differences are fitted again, and Newton's step is tried again. */
    private double calibratedValue = Double.POSITIVE_INFINITY;

    private double stalledValue = Double.POSITIVE_INFINITY;
    private double stalledNorm = Double.POSITIVE_INFINITY;

    public Review(
            VectorSpace space,
            Evaluator evaluator,
            LineFunction line,
            Neighbourhood near,
            @Nullable DefaultRule rule,
            @Nullable StepSizeRule search,
            boolean leavesSaddles,
            boolean mendsCreep) {
        this.space = space;
        this.evaluator = evaluator;
        this.line = line;
        this.points = line.points();
        this.near = near;
        this.rule = rule;
        this.search = search;
        this.mendsCreep = mendsCreep;
        this.leavesSaddles = leavesSaddles && search != null;
    }

    /** Decides what becomes of a run that would stop with this status. */
    public Decision of(MinimizeStatus status) {
        boolean stalled = status == ROUNDING_LIMIT || status == LINE_SEARCH_FAILED;
        if (status != CONVERGED && !stalled) {
            return new Decision.Stop(status);
        }
        if (recalibrate() || (stalled && findsMoreNoise() && search != null)) {
            return new Decision.Restart();
        }
        boolean converged = !stalled;
        if (stalled) {
            boolean modelled = near.build(line.origin());
            converged = modelled && rule != null && rule.rounding().isMet();
            double t = modelled && !converged ? newtonStep() : 0;
            if (t > 0) {
                return new Decision.Move(t, false);
            }
            converged = converged || (rule != null && rule.rounding().isMetCoarsely());
        }
        Decision escape = leaveSaddle();
        return escape instanceof Decision.Move ? escape : new Decision.Stop(converged ? CONVERGED : status);
    }

    /** Takes the step just made, and returns what to do instead of the method's next, or null. */
    public @Nullable Decision afterStep(long iteration, Step step) {
        if (search != null && creep.isDue(line, step)) {
            boolean jumps = Creep.slopeJumps(line, step);
            boolean modelled = !jumps && near.build(line.origin());
            // Where f is straight, only a kink can keep the steps short.
            if (jumps || (modelled && evaluator.hasGradient() && near.model().isStraight())) {
                return creep.sightsKink(line) ? new Decision.Stop(LINE_SEARCH_FAILED) : null;
            }
            if (modelled && mendsCreep) {
                double t = newtonStep();
                return t > 0 ? new Decision.Move(t, false) : new Decision.Restart();
            }
        }
        if (iteration >= nextCalibration) {
            nextCalibration *= 2;
            if (recalibrate()) {
                return new Decision.Restart();
            }
        }
        return rule != null && rule.suspectsSaddle() ? leaveSaddle() : null;
    }

    /**
     * Returns whether to take the step t that a failed search closed in on, because f is lower there. This is not done
     * twice in a row, which would follow a kink down to underflow.
     */
    public boolean salvages(double t, long iteration) {
        if (search == null || iteration <= salvagedUntil || !(line.value(t) < line.value0() - line.noise())) {
            return false;
        }
        salvagedUntil = iteration + 1;
        return true;
    }

    /** Fits any finite differences to the current point, and returns whether that changed its gradient. */
    public boolean recalibrate() {
        if (evaluator.hasGradient() || !(line.value0() < calibratedValue && Double.isFinite(line.value0()))) {
            return false;
        }
        boolean changed = evaluator.calibrate(line.origin());
        points.measureNoise();
        calibratedValue = line.value0() - points.rounding();
        return changed && points.renewGradient();
    }

    /** Measures the noise in f, and returns whether the searches had been taking it for real changes. */
    private boolean findsMoreNoise() {
        double assumed = line.noise();
        points.measureNoise();
        return line.noise() > SURPRISE * assumed && line.value0() < stalledValue;
    }

    /** Searches along Newton's step in the model last built, and returns the t accepted, or 0. */
    private double newtonStep() {
        Point at = line.origin();
        if (search == null || !(at.value < stalledValue || at.gradientNorm < stalledNorm / 2)) {
            return 0;
        }
        stalledValue = Math.min(stalledValue, at.value - points.rounding());
        stalledNorm = Math.min(stalledNorm, at.gradientNorm);
        near.model().solve();
        space.copy(near.model().step(), line.direction());
        line.aim();
        if (!line.isDownhill()) {
            return 0;
        }
        // Where f is straight the model's step has no meaningful length, so the first trial at most doubles x.
        return Math.max(0, search.find(line, 1 / Math.max(1, near.stepExcess(i -> near.size(at, i)))));
    }

    /** Returns a move off a saddle, a restart if the search for one failed, or null if f curves down nowhere. */
    private @Nullable Decision leaveSaddle() {
        double curvature = leavesSaddles ? near.negativeCurvature(line.origin()) : 0;
        if (!(curvature < 0)) {
            return null;
        }
        double t = new SaddleSearch(space, line).find(near.model().step(), curvature);
        return t > 0 ? new Decision.Move(t, true) : new Decision.Restart();
    }
}
