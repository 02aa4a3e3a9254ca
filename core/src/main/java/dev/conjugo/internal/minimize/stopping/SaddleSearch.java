package dev.conjugo.internal.minimize.stopping;

import dev.conjugo.internal.minimize.search.LineFunction;
import dev.conjugo.internal.parallel.VectorSpace;

/** The search along a direction d of negative curvature. The slope is about zero, so the usual conditions say nothing. */
record SaddleSearch(VectorSpace space, LineFunction line) {
    /** The factor by which the step grows. Smaller costs trials, and larger may pass over the nearest minimum. */
    private static final double GROWTH = 2;

    /** The step is then placed to within this factor, since from an inflection Newton's next step could go anywhere. */
    private static final double CLOSE = 1.05;

    /** Aims along d or −d, where d·H d is this curvature, and returns a t at which f is visibly lower, or 0. */
    double find(double[] d, double curvature) {
        line.points().measureNoise();
        // As q(t) − q(0) ≈ ½ t² d·H d, the first trial should lower q by twice its rounding.
        double first = Math.max(1, 2 * Math.sqrt(line.points().rounding() / -curvature));
        double downhill = space.dot(line.origin().g, d) > 0 ? -1 : 1;
        double t = grow(downhill, d, first);
        return t > 0 ? t : grow(-downhill, d, first);
    }

    private double grow(double sign, double[] d, double first) {
        space.scale(sign, d, line.direction());
        line.aim();
        double lowest = line.value0();
        double best = 0;
        for (double t = first; ; t *= GROWTH) {
            double value = line.value(t);
            if (value < lowest) {
                lowest = value;
                best = t;
            } else if (!(value <= lowest + line.points().rounding()) || line.isFar(t)) {
                return lowest < line.value0() - line.points().rounding() ? refine(best, lowest) : 0;
            }
        }
    }

    private double refine(double coarse, double coarseValue) {
        double best = coarse;
        double lowest = coarseValue;
        for (double ratio = Math.sqrt(GROWTH); ratio > CLOSE; ratio = Math.sqrt(ratio)) {
            for (double t : new double[] {best * ratio, best / ratio}) {
                double value = line.value(t);
                best = value < lowest ? t : best;
                lowest = Math.min(lowest, value);
            }
        }
        return best;
    }
}
