package dev.conjugo.internal.minimize.bounds;

import dev.conjugo.sparse.internal.check.Arguments;
import java.util.Arrays;
import java.util.Objects;

/**
 * Lower and upper bounds on the variables. Either may be infinite, and they may be equal.
 */
@SuppressWarnings("ArrayRecordComponent") // The builder's copies, which nobody changes.
public record Box(double[] lower, double[] upper) {
    /** A step that ends within this share of its own size from a bound is meant to end on it. */
    private static final double SNAP = 0x1p-50;

    /** Copies the caller's bounds, or refuses them. */
    public static Box of(double[] lower, double[] upper) {
        Arguments.requireLength(upper, Objects.requireNonNull(lower, "lower").length, "upper, like lower,");
        Box box = new Box(lower.clone(), upper.clone());
        for (int i = 0; i < lower.length; i++) {
            if (!(box.lower[i] <= box.upper[i]
                    && box.lower[i] < Double.POSITIVE_INFINITY
                    && box.upper[i] > Double.NEGATIVE_INFINITY)) {
                throw new IllegalArgumentException("lower[" + i + "] is " + box.lower[i] + " and upper[" + i + "] is "
                        + box.upper[i] + "; a finite number must lie between them");
            }
        }
        return box;
    }

    /** Returns whether any bound is finite. */
    public boolean confines() {
        return Arrays.stream(lower).anyMatch(Double::isFinite)
                || Arrays.stream(upper).anyMatch(Double::isFinite);
    }

    public boolean contains(int i, double value) {
        return value >= lower[i] && value <= upper[i];
    }

    public double nearest(int i, double value) {
        return value < lower[i] ? lower[i] : value > upper[i] ? upper[i] : value;
    }

    /** Moves x to the nearest point of the box. A NaN, which lies nowhere, becomes the value nearest 0. */
    public void project(double[] x) {
        for (int i = 0; i < x.length; i++) {
            x[i] = nearest(i, Double.isNaN(x[i]) ? 0 : x[i]);
        }
    }

    /** Returns whether a variable of this value and slope is held by a bound, since f falls only beyond it. */
    public boolean holds(int i, double value, double slope) {
        return (value <= lower[i] && slope > 0) || (value >= upper[i] && slope < 0);
    }

    /** Drops the parts of p that lead straight out of the box, and returns the longest step along the rest that stays in it. */
    public double confine(double[] x, double[] p) {
        double longest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < x.length; i++) {
            double room = p[i] < 0 ? x[i] - lower[i] : upper[i] - x[i];
            p[i] = room == 0 ? 0 : p[i];
            longest = room < longest * Math.abs(p[i]) ? room / Math.abs(p[i]) : longest;
        }
        return longest;
    }

    /** Sets y = x + t p, with the variables that reach a bound exactly on it. */
    public void move(double[] x, double t, double[] p, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            double step = t * p[i];
            double bound = step < 0 ? lower[i] : upper[i];
            y[i] = step != 0 && Math.abs(bound - x[i]) <= (1 + SNAP) * Math.abs(step) ? bound : x[i] + step;
        }
    }

    /** Returns how many entries of x + h v lie outside. */
    public int violations(double[] x, double h, double[] v) {
        int count = 0;
        for (int i = 0; i < x.length; i++) {
            count += contains(i, x[i] + h * v[i]) ? 0 : 1;
        }
        return count;
    }
}
