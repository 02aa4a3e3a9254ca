package dev.conjugo.internal.minimize.objective;

import dev.conjugo.internal.dense.PseudoRandom;
import dev.conjugo.internal.minimize.bounds.Box;
import dev.conjugo.internal.minimize.difference.FiniteDifferences;
import dev.conjugo.internal.minimize.difference.Noise;
import dev.conjugo.minimize.MinimizeStatus;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Calls the objective for one run: counts and times the calls, and halts at the limit or on an interrupt. */
public final class Evaluator {
    /** The relative move of x over which noise is measured: a few thousand ulps, so that every rounding changes. */
    private static final double NOISE_SPACING = 0x1p-40;

    private final UserFunction source;
    private final long limit;
    private final double declaredScale;
    private final @Nullable Box box;
    private double scale;
    private @Nullable FiniteDifferences differences;
    private Consumer<Point> observer = point -> {};
    private long count;
    private long nanos;

    /** Takes the usual size of a variable, or 0 if the caller declared none, and the bounds if there are any. */
    public Evaluator(UserFunction source, long limit, double declaredScale, @Nullable Box box) {
        this.box = box;
        this.source = source;
        this.limit = limit;
        this.declaredScale = declaredScale;
    }

    /** Evaluates f at the start. An entry of g that the objective leaves alone is −0 afterwards. */
    void start(Point point, double largestEntry) {
        scale = declaredScale > 0 ? declaredScale : largestEntry >= Double.MIN_NORMAL ? largestEntry : 1;
        if (!source.hasGradient()) {
            differences = new FiniteDifferences(x -> call(x, point.g), point.x, scale, box);
        }
        evaluate(point, -0.0);
    }

    /** Returns whether gradients come with values, so that a slope costs nothing more. */
    public boolean hasGradient() {
        return source.hasGradient();
    }

    /** Returns the differences that stand in for the gradient, or null if the objective gives it. */
    public @Nullable FiniteDifferences differences() {
        return differences;
    }

    /** Returns the bounds, outside which the objective is never called, or null. */
    public @Nullable Box box() {
        return box;
    }

    public Point newPoint(int size) {
        return new Point(size, box != null);
    }

    /** Returns the usual size of a variable: as declared, or else the largest at the start, or else 1. */
    public double scale() {
        return scale;
    }

    /** Returns the size that the caller declared, or 0. */
    public double declaredScale() {
        return declaredScale;
    }

    public long count() {
        return count;
    }

    public double seconds() {
        return nanos * 1e-9;
    }

    /** Evaluates f at the point's x, which is first moved into the box. Its gradient is ready only after {@link #completeGradient}. */
    public void evaluate(Point point) {
        evaluate(point, 0);
    }

    /** Does the same for a point off the line of search, which the observer then sees. */
    public void probe(Point point) {
        evaluate(point);
        observer.accept(point);
    }

    void onProbe(Consumer<Point> observer) {
        this.observer = observer;
    }

    /** Evaluates f with every entry of g preset. */
    void evaluate(Point point, double preset) {
        point.gradientNorm = Double.NaN;
        if (source.hasGradient()) {
            Arrays.fill(point.g, preset);
        }
        point.value = call(point.x, point.g);
        if (source.hasGradient()) {
            projectGradient(point);
        }
    }

    private void projectGradient(Point point) {
        if (box != null) {
            for (int i = 0; i < point.g.length; i++) {
                point.fullGradient[i] = point.g[i];
                point.g[i] = box.holds(i, point.x[i], point.g[i]) ? 0 : point.g[i];
            }
        }
    }

    /** Takes the gradient of an evaluated point by differences, unless the objective gave it. */
    public void completeGradient(Point point) {
        if (differences != null) {
            point.gradientError = differences.gradient(point.x, point.value, point.g);
            projectGradient(point);
        }
    }

    /** Fits the steps of the differences to this point, if there are any, and returns whether they changed. */
    public boolean calibrate(Point at) {
        return differences != null && differences.calibrate(at.x, at.value);
    }

    /** Returns the error in values of f near a point. The spare point is overwritten. */
    double measureNoise(Point at, Point spare) {
        if (differences != null) {
            return differences.noise();
        }
        boolean atZero = Arrays.stream(at.x).allMatch(entry -> entry == 0);
        return Noise.of(
                t -> {
                    Arrays.setAll(spare.x, i -> at.x[i] + t * PseudoRandom.weight(i) * (atZero ? scale : at.x[i]));
                    probe(spare);
                    return spare.value;
                },
                NOISE_SPACING);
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
        if (box != null) {
            box.project(x);
        }
        count++;
        long start = System.nanoTime();
        double value = source.objective().evaluate(x, g);
        nanos += System.nanoTime() - start;
        return value;
    }
}
