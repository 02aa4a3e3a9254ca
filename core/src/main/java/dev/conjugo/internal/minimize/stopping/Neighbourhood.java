package dev.conjugo.internal.minimize.stopping;

import dev.conjugo.internal.minimize.difference.FiniteDifferences;
import dev.conjugo.internal.minimize.hessian.Hessian;
import dev.conjugo.internal.minimize.hessian.QuadraticModel;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The sizes of a run's variables, and the quadratic model of f over moves in proportion to them. */
public final class Neighbourhood {
    /** The relative accuracy that the default rule asks of each variable, and the move that differences make. */
    static final double ACCURACY = 0x1p-24;

    /** The least relative move, which leaves 16 bits of a difference after rounding. */
    private static final double FINEST = 0x1p-36;

    /** A variable below this fraction of the largest value it has had may be on its way to zero. */
    static final double VANISHING = 0x1p-8;

    /** A variable that starts at zero may stray by this fraction of the usual size through rounding alone. */
    private static final double STRAY = 0x1p-40;

    /** The model's CG may add one product for this many iterations of the run, which bounds its share of the work. */
    private static final int ITERATIONS_PER_PRODUCT = 8;

    private final VectorSpace space;
    private final Evaluator evaluator;
    private final @Nullable Hessian hessian;
    private final double[] peaks;
    private double[] moves = {};
    private @Nullable QuadraticModel model;
    private double largest;
    private double travel;
    private long iteration;
    private boolean current;

    public Neighbourhood(VectorSpace space, Evaluator evaluator, @Nullable Hessian hessian) {
        this.space = space;
        this.evaluator = evaluator;
        this.hessian = hessian;
        this.peaks = space.newVector();
    }

    /** Takes note of an iterate. The peaks are sampled at iterations 0, 1, 2, 4, 8 and so on, which costs no time. */
    public void observe(long count, Point at, double stepLength) {
        iteration = count;
        travel += stepLength;
        current = false;
        if (Long.bitCount(count) <= 1) {
            largest = space.maxAbs(at.x);
            double least = count == 0 ? 0 : STRAY * evaluator.scale();
            Arrays.setAll(
                    peaks, i -> Math.abs(at.x[i]) > (peaks[i] > 0 ? peaks[i] : least) ? Math.abs(at.x[i]) : peaks[i]);
        }
    }

    /** Returns the magnitude of the largest variable, as last sampled. */
    double largest() {
        return largest;
    }

    /** Returns the largest magnitude that a variable has had, or the usual size if it has never left zero. */
    double peak(int i) {
        return peaks[i] > 0 ? peaks[i] : evaluator.scale();
    }

    /** Returns |xᵢ|, but for a variable that is close to zero, a fraction of its peak. */
    double size(Point at, int i) {
        FiniteDifferences differences = evaluator.differences();
        // Errors in a gradient by differences move a variable off zero, by much less than its step.
        double stray = differences == null ? 0 : Math.min(differences.step(i, at.x), VANISHING * evaluator.scale());
        return Math.max(Math.abs(at.x[i]), Math.max(VANISHING * peak(i), stray));
    }

    /** Returns {@link #ACCURACY}, tightened if the run has covered less than ‖x‖, so that an offset in x loosens nothing. */
    double accuracy(Point at) {
        double norm = space.norm(at.x);
        return travel < norm ? Math.max(FINEST, ACCURACY * (travel / norm)) : ACCURACY;
    }

    /** Builds the model over moves of {@link #accuracy}·|xᵢ|, and returns whether it is finite. */
    boolean build(Point at) {
        double relative = accuracy(at);
        return build(
                at,
                i -> relative * (Math.abs(at.x[i]) * relative >= Double.MIN_NORMAL ? Math.abs(at.x[i]) : size(at, i)));
    }

    /** Builds it over these moves, unless the gradient comes from differences, whose steps are then the moves. */
    boolean build(Point at, IntToDoubleFunction move) {
        QuadraticModel built = model();
        FiniteDifferences differences = evaluator.differences();
        Arrays.setAll(moves, differences == null ? move : i -> differences.step(i, at.x));
        current = built.moveTo(at, moves, iteration / ITERATIONS_PER_PRODUCT);
        return current;
    }

    /** Returns whether a finite model has been built since the last iterate, and no other attempted after it. */
    boolean isCurrent() {
        return current;
    }

    /** Returns d·H d < 0 for the direction d that it leaves as the model's step, or 0 if it finds no such direction. */
    public double negativeCurvature(Point at) {
        // Moves in proportion to a variable near zero would hold it still, and a saddle may need it to move.
        double least = VANISHING * space.maxAbs(at.x);
        IntToDoubleFunction size = i -> Math.max(least, size(at, i));
        boolean reusable = current
                && model().isStored()
                && IntStream.range(0, peaks.length).allMatch(i -> Math.abs(at.x[i]) >= size.applyAsDouble(i));
        return reusable || build(at, i -> ACCURACY * size.applyAsDouble(i)) ? model().negativeCurvature() : 0;
    }

    /** Returns the model, whose vectors are made only when a run first needs them. */
    QuadraticModel model() {
        if (model == null) {
            model = new QuadraticModel(space, evaluator, hessian);
            moves = space.newVector();
        }
        return model;
    }

    /** Returns the known error in an entry of g, which is that of its difference if it has one. */
    double error(int i) {
        FiniteDifferences differences = evaluator.differences();
        return differences == null ? 0 : differences.error(i);
    }

    /** Returns the largest ratio to its radius of the move that one variable alone needs to zero its entry of g. */
    double excess(Point at, IntToDoubleFunction radius) {
        double worst = model().isStraight() ? Double.POSITIVE_INFINITY : 0;
        for (int i = 0; i < peaks.length; i++) {
            double distance = model().distance(i, Math.abs(at.g[i]) + error(i));
            worst = distance == 0 ? worst : Math.max(worst, distance / radius.applyAsDouble(i));
        }
        return worst;
    }

    /** Returns the ratio of the model's last step to the radii, in the model's norm. */
    double stepExcess(IntToDoubleFunction radius) {
        Arrays.setAll(moves, radius);
        double length = model().norm(model().step());
        return length == 0 ? 0 : length / model().norm(moves);
    }
}
