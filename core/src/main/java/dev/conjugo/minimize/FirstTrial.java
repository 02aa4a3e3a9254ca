package dev.conjugo.minimize;

/**
 * The step that a line search tries first. Until a step has been taken, each rule tries the fixed one. Later versions
 * may add constants.
 */
public enum FirstTrial {
    /**
     * 1 along a Newton or quasi-Newton direction. Along others, a guess from the last step, or at the start a move as
     * long as the variables' scale.
     */
    AUTO,
    /** The same step every time. */
    FIXED,
    /** The step last accepted. With Armijo's search this is the scaled Armijo rule. */
    LAST_STEP,
    /** 2 (f − f₋) / q′(0), which expects the last decrease again. */
    LAST_DECREASE
}
