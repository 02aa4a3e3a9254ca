package dev.conjugo.minimize;

/**
 * Where a line search puts its next trial. Interpolated trials are kept away from the ends of the bracket. Later
 * versions may add constants.
 */
public enum Interpolation {
    /** Halfway through the bracket, or twice as far while there is none. Armijo's searches use their fixed factor. */
    BISECTION,
    /** At the minimum of a parabola through two values and one slope. */
    QUADRATIC,
    /** At the minimum of a cubic through two values and two slopes, or of a higher power where q rises faster. */
    CUBIC
}
