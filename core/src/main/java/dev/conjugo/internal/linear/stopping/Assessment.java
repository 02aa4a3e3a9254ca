package dev.conjugo.internal.linear.stopping;

/**
 * What the true residual says of one x.
 *
 * @param norm ‖b − Ax‖₂
 * @param distance how far x is from passing: {@link StoppingCriterion#distance}
 * @param equilibrated the relative residual under the weights, or 0 if there are none
 * @param balanced the same under the balanced weights alone
 * @param reducible the norm of the part of the residual that a further run can remove
 * @param unreachable the norm of the part in a null space that was found, if no x can pass because of it, and otherwise 0
 * @param leastSquares whether next to nothing is left but that part
 */
record Assessment(
        double norm,
        double distance,
        double equilibrated,
        double balanced,
        double reducible,
        double unreachable,
        boolean leastSquares,
        double backwardError) {
    /** That of an exact solution. */
    static final Assessment EXACT = uniform(0, 0);

    /** That of an x which is not finite, or whose residual is not. */
    static final Assessment NON_FINITE = uniform(Double.POSITIVE_INFINITY, 1);

    private static Assessment uniform(double norm, double backwardError) {
        return new Assessment(norm, norm, norm, norm, norm, 0, false, backwardError);
    }

    boolean isFinite() {
        return Double.isFinite(norm);
    }

    /** Returns whether this falls below {@code share} of the other in any norm that a run may have been lowering. */
    boolean gainsOn(Assessment other, double share) {
        return distance < share * other.distance
                || equilibrated < share * other.equilibrated
                || balanced < share * other.balanced
                || reducible < share * other.reducible;
    }

    /** Returns the least of each of those norms. */
    Assessment least(Assessment other) {
        return new Assessment(
                norm,
                Math.min(distance, other.distance),
                Math.min(equilibrated, other.equilibrated),
                Math.min(balanced, other.balanced),
                Math.min(reducible, other.reducible),
                unreachable,
                leastSquares,
                backwardError);
    }
}
