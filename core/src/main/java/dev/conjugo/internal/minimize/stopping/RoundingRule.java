package dev.conjugo.internal.minimize.stopping;

import static dev.conjugo.internal.minimize.stopping.Neighbourhood.ACCURACY;

import dev.conjugo.internal.minimize.difference.FiniteDifferences;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.minimize.objective.Points;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The test that a point is a minimum but for rounding, for when ‖g‖ can fall no further. Newton's step must be short, and
 * must promise no decrease that f could show. At a kink it promises one, however short it is.
 */
record RoundingRule(VectorSpace space, Evaluator evaluator, Points points, Neighbourhood near) {
    /** The relative accuracy that will do, and the move that resolves even a gradient computed in single precision. */
    static final double COARSE = 0x1p-13;

    /** A relative move of x this small is rounding: a few hundred ulps, for the errors in a long formula for g. */
    private static final double ULPS = 0x1p-44;

    /** Where differences show no curvature, rounding in g makes a step up to this relative length, and a slope, a longer. */
    private static final double UNRESOLVED = 0x1p-20;

    /** The rounding in g, as the relative move of x that would change it as much. */
    private static final double GRADIENT_ULPS = 0x1p-48;

    /** The relative accuracy in x at which finite differences, of steps not much longer, can do no better. */
    private static final double FINEST = 0x1p-40;

    /** Applies the test at the start, if one more gradient shows that the first may be nothing but error. */
    boolean isMetAtStart() {
        if (!gradientMayBeError()) {
            return false;
        }
        points.measureNoise();
        return (near.build(points.origin()) && isMet()) || isMetCoarsely();
    }

    private boolean gradientMayBeError() {
        Point at = points.origin();
        if (IntStream.range(0, at.g.length).allMatch(i -> Math.abs(at.g[i]) <= near.error(i))) {
            return true;
        }
        Point beyond = points.spare();
        Arrays.setAll(beyond.x, i -> at.x[i] - Math.signum(at.g[i]) * ULPS * near.size(at, i));
        boolean finite = points.evaluateTrial();
        beyond.gradientNorm = Double.NaN; // It is the start but for rounding, so it must not stand as a better point.
        double slope = IntStream.range(0, at.g.length)
                .mapToDouble(i -> (beyond.x[i] - at.x[i]) * beyond.g[i])
                .sum();
        return finite && slope >= 0;
    }

    /** Applies the test with the model last built. */
    boolean isMet() {
        return isMet(i -> COARSE * near.size(points.origin(), i), false);
    }

    /** Applies it with allowance for noise in g, which may drown short differences or pass for a slope. */
    boolean isMetCoarsely() {
        Point at = points.origin();
        IntToDoubleFunction radius = i -> COARSE * near.size(at, i);
        boolean built = evaluator.hasGradient() ? near.build(at, radius) : near.isCurrent();
        if (built && (isMet(radius, true) || differencesAreSpent(at))) {
            return true;
        }
        // If f cannot tell x from zero and x was never large, only the usual size is left to judge by.
        double usual = evaluator.declaredScale() > 0 ? evaluator.declaredScale() : 1;
        return IntStream.range(0, at.x.length).allMatch(i -> near.peak(i) <= COARSE * usual)
                && at.gradientNorm * space.norm(at.x) <= points.rounding()
                && near.build(at, i -> ACCURACY * usual)
                && isMet(i -> COARSE * usual, true);
    }

    /** Applies it with the model last built and these radii, and if asked takes known errors in g for no slope at all. */
    boolean isMet(IntToDoubleFunction radius, boolean discountErrors) {
        Point at = points.origin();
        if (!(near.excess(at, radius) <= 1)) {
            return false;
        }
        near.model().solve(discountErrors ? near::error : i -> 0);
        if (!(near.model().decrease() <= points.rounding())) {
            return false;
        }
        if (!near.model().isByDifferences() && !(near.stepExcess(radius) <= 1)) {
            // Along a direction in which f is constant, the rounding in g alone makes a step of any length.
            near.model()
                    .solve(i -> at.g[i] == 0
                            ? 0
                            : GRADIENT_ULPS * Math.abs(at.x[i]) / near.model().distance(i, 1));
        }
        boolean trusted = !near.model().isByDifferences() || near.model().isResolved();
        return near.stepExcess(radius) <= 1 && (trusted || near.stepExcess(i -> UNRESOLVED * near.size(at, i)) <= 1);
    }

    /** An f that vanishes at its minimum shows every decrease, so there it is x that runs out of digits. */
    private boolean differencesAreSpent(Point at) {
        FiniteDifferences differences = evaluator.differences();
        IntToDoubleFunction radius = i -> Math.max(FINEST * Math.abs(at.x[i]), Math.ulp(near.size(at, i)));
        return differences != null && near.excess(at, radius) <= 1 && near.stepExcess(radius) <= 1;
    }
}
