package dev.conjugo.internal.minimize.objective;

import dev.conjugo.minimize.MinimizeStatus;

/** Calls the objective for one run: counts and times the calls, and halts at the limit or on an interrupt. */
public final class Evaluator {
    /** The relative step of a central difference. Near the cube root of ε, it balances truncation against rounding. */
    private static final double STEP = 0x1p-17;

    private final UserFunction source;
    private final long limit;
    private final double scale;
    private long count;
    private long nanos;

    public Evaluator(UserFunction source, long limit, double scale) {
        this.source = source;
        this.limit = limit;
        this.scale = scale;
    }

    /** Returns whether gradients come with values, so that a slope costs nothing more. */
    public boolean hasGradient() {
        return source.hasGradient();
    }

    /** Returns the usual size of a variable. */
    public double scale() {
        return scale;
    }

    public long count() {
        return count;
    }

    public double seconds() {
        return nanos * 1e-9;
    }

    /** Evaluates f at the point's x. Its gradient is ready only after {@link #completeGradient}. */
    public void evaluate(Point point) {
        point.gradientNorm = Double.NaN;
        point.value = call(point.x, point.g);
    }

    /** Takes the gradient of an evaluated point by differences, unless the objective gave it. */
    public void completeGradient(Point point) {
        if (source.hasGradient()) {
            return;
        }
        point.gradientError = 0;
        for (int i = 0; i < point.x.length; i++) {
            double h = STEP * Math.max(scale, Math.abs(point.x[i]));
            point.g[i] = difference(point, i, h);
            point.gradientError = StrictMath.hypot(point.gradientError, Math.ulp(point.value) / (2 * h));
        }
    }

    /** Returns ∂f/∂xᵢ by a central difference, or by a one-sided one if f is not finite on the other side. */
    private double difference(Point point, int i, double h) {
        double centre = point.x[i];
        double up = centre + h;
        double down = centre - h;
        try {
            point.x[i] = up;
            double above = call(point.x, point.g);
            point.x[i] = down;
            double below = call(point.x, point.g);
            if (!Double.isFinite(above)) {
                return (point.value - below) / (centre - down);
            }
            return Double.isFinite(below) ? (above - below) / (up - down) : (above - point.value) / (up - centre);
        } finally {
            point.x[i] = centre;
        }
    }

    /** Halts if the thread is interrupted, and leaves the interrupt set for the caller to see. */
    public static void checkInterrupt() {
        if (Thread.currentThread().isInterrupted()) {
            throw new Halt(MinimizeStatus.CANCELLED);
        }
    }

    private double call(double[] x, double[] g) {
        if (count == limit) {
            throw new Halt(MinimizeStatus.EVALUATION_LIMIT);
        }
        if (count > 0) {
            checkInterrupt();
        }
        count++;
        long start = System.nanoTime();
        double value = source.objective().evaluate(x, g);
        nanos += System.nanoTime() - start;
        return value;
    }
}
