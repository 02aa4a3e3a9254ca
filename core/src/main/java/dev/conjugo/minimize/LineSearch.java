package dev.conjugo.minimize;

/**
 * Which step t a minimiser accepts on q(t) = f(x + t p). Armijo's condition is q(t) ≤ q(0) + c₁ t q′(0). Later versions
 * may add constants.
 */
public enum LineSearch {
    /** Shrinks the first trial until Armijo's condition holds. */
    ARMIJO,
    /** The same, but a first trial that passes is grown, and the last to pass is taken. */
    EXTENDED_ARMIJO,
    /** Goldstein and Price: Armijo's condition, and q(t) ≥ q(0) + c₂ t q′(0). */
    GOLDSTEIN,
    /** Armijo's condition, and q′(t) ≥ c₂ q′(0). */
    WOLFE,
    /** Armijo's condition, and |q′(t)| ≤ c₂ |q′(0)|. */
    STRONG_WOLFE,
    /**
     * Hager and Zhang: Wolfe, but where q(t) is within rounding of q(0), q′(t) ≤ (2c₁ − 1) q′(0) stands in for Armijo's
     * condition.
     */
    APPROXIMATE_WOLFE,
    /** Strong Wolfe with that same stand-in, so that it too works on after differences of f drown in rounding. */
    SAFEGUARDED_WOLFE,
    /** A minimum of q: in closed form where q proves to be quadratic, and otherwise by golden section. */
    EXACT,
    /** A minimum of q by golden section, from values alone. */
    GOLDEN_SECTION
}
