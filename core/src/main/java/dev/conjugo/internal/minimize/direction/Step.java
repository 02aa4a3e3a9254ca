package dev.conjugo.internal.minimize.direction;

/** What the line search measured on the last step x = x₋ + t p. All zero before the first. */
public final class Step {
    public double t;

    /** ‖p‖₂. */
    public double directionNorm;

    /** The slopes g₋·p and g·p, at the start and the end of the step. */
    public double slopeBefore;

    public double slopeAfter;

    /** f − f₋. */
    public double change;

    /** The size below which that change may be rounding. */
    public double noise;

    /** Whether the step left a saddle, so that its slopes say nothing about the next one. */
    public boolean fromSaddle;

    /** Returns p·y, where y = g − g₋. */
    public double slopeGain() {
        return slopeAfter - slopeBefore;
    }

    public double length() {
        return t * directionNorm;
    }
}
