package dev.conjugo.internal.linear.leastsquares;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The solver of min ‖Ax − b‖₂² + λ²‖x‖₂². It runs {@link Lsmr} on the true residual, and judges x by recomputing that and Aᵀr. It works on b and x times a power of two that brings b near 1.
 */
public final class LeastSquares {
    /** The share of ‖b‖₂ + ‖Dx‖₂ that rounding leaves in the normal equations, where D holds the columns' norms. */
    private static final double ROUNDING = 0x1p-48;

    /** A run starts again once the true residuals are this many times those of its recurrence. */
    private static final double DRIFT = 4;

    /** Runs in a row that do not halve the distance from passing, and so end the solve. */
    private static final int MAX_FUTILE_RUNS = 3;

    private final Settings settings;
    private final ForkJoinExecutor executor;
    private final ScaledMatrix matrix;
    private final Lsmr lsmr;
    private final double[] b;
    private final double[] r;
    private final double[] tail;
    private final double[] start;
    private final double[] x;
    private final double[] scratch;
    private final AtomicBoolean inUse = new AtomicBoolean();
    private final boolean scalesColumns;
    private final double setupSeconds;

    private double bNorm;
    private double tolerance;
    private long iterations;

    /**
     * The true residuals of an x.
     *
     * @param norm that of [r; λx]
     * @param normal ‖D⁻¹(Aᵀr − λ²x)‖₂
     * @param own the same under the scaling that LSMR uses
     * @param excess the factor by which the nearer of the two rules is missed
     * @param isRounding whether {@code normal} is no more than rounding leaves
     */
    private record Residuals(double norm, double normal, double own, double excess, boolean isRounding) {}

    public LeastSquares(Csr a, double damping, boolean scalesColumns, Settings settings) {
        long begun = System.nanoTime();
        this.settings = settings;
        this.scalesColumns = scalesColumns;
        this.executor = settings.newExecutor();
        try (ForkJoinExecutor threads = executor) {
            this.matrix = new ScaledMatrix(a, damping, scalesColumns, new Engine(threads, settings.kernels()));
        }
        this.lsmr = new Lsmr(matrix);
        this.b = matrix.rows.newVector();
        this.r = matrix.rows.newVector();
        this.tail = matrix.newTail();
        this.start = matrix.columns.newVector();
        this.x = matrix.columns.newVector();
        this.scratch = matrix.columns.newVector();
        this.setupSeconds = (System.nanoTime() - begun) * 1e-9;
    }

    /** Solves from the guess in x, which receives the solution. The caller has checked the vectors. */
    public LeastSquaresOutcome solve(double[] callersB, double[] callersX) {
        if (!inUse.compareAndSet(false, true)) {
            throw new IllegalStateException("this solver is already in a call; prepare one solver for each thread");
        }
        try (ForkJoinExecutor threads = executor) {
            long begun = System.nanoTime();
            double unit = Norms.unitScale(matrix.rows.maxAbs(callersB));
            matrix.rows.scale(unit, callersB, b);
            bNorm = matrix.rows.norm(b);
            tolerance = Math.max(settings.relativeTolerance * bNorm, settings.absoluteTolerance * unit);
            matrix.columns.scale(bNorm == 0 ? 0 : unit, callersX, x);
            iterations = 0;
            SolveStatus stop = converge();
            // The verdict is on the numbers that the caller receives.
            matrix.columns.scale(1 / unit, x, x);
            boolean finite = Double.isFinite(matrix.columns.maxAbs(x));
            if (finite) {
                matrix.columns.copy(x, callersX);
            }
            matrix.columns.scale(unit, callersX, x);
            Residuals last = assess();
            boolean byRounding = last.excess() > 1 && last.isRounding() && stop == SolveStatus.CONVERGED;
            SolveStatus status = last.excess() <= 1 || byRounding
                    ? SolveStatus.CONVERGED
                    : stop == SolveStatus.CONVERGED || !finite ? SolveStatus.NON_FINITE : stop;
            double norm = matrix.rows.norm(r);
            return new LeastSquaresOutcome(
                    status,
                    callersX,
                    iterations,
                    norm / unit,
                    bNorm == 0 ? 0 : norm / bNorm,
                    last.norm() == 0 ? 0 : last.normal() / last.norm(),
                    byRounding,
                    scalesColumns,
                    matrix.layout(),
                    Math.min(threads.workers(), matrix.rows.engine().executor().workers()),
                    setupSeconds,
                    (System.nanoTime() - begun) * 1e-9);
        } finally {
            inUse.set(false);
        }
    }

    private SolveStatus converge() {
        Residuals now = assess();
        double least = now.excess();
        for (int futile = 0; now.excess() > 1 && Double.isFinite(now.norm()); ) {
            SolveStatus limit = limit();
            if (limit != null || futile == MAX_FUTILE_RUNS) {
                return limit != null ? limit : SolveStatus.STAGNATED;
            }
            now = run(now);
            boolean gained = now.excess() < least / 2;
            if (now.isRounding() && !gained) {
                break;
            }
            futile = gained ? 0 : futile + 1;
            least = Math.min(least, now.excess());
        }
        return Double.isFinite(now.norm()) ? SolveStatus.CONVERGED : SolveStatus.NON_FINITE;
    }

    /** Iterates on the residual last assessed, until x passes or the recurrence has parted from the truth. */
    private Residuals run(Residuals first) {
        double unit = Norms.unitScale(first.norm());
        matrix.rows.scale(unit, r, lsmr.u);
        Arrays.setAll(lsmr.tail, j -> unit * tail[j]);
        matrix.columns.copy(x, start);
        lsmr.begin(unit * first.norm());
        double aim = 1;
        while (true) {
            while (estimatedExcess(unit) > aim && limit() == null) {
                lsmr.iterate();
                iterations++;
            }
            matrix.columns.multiply(matrix.scale, lsmr.y, x);
            matrix.columns.waxpby(1, start, 1 / unit, x, x);
            Residuals now = assess();
            boolean faithful = unit * now.own() <= DRIFT * lsmr.normalResidualNorm()
                    && unit * now.norm() <= DRIFT * lsmr.residualNorm();
            if (!(now.excess() > 1) || !faithful || estimatedExcess(unit) == 0 || limit() != null) {
                return now;
            }
            aim = estimatedExcess(unit) / Math.max(2, now.excess());
        }
    }

    private double estimatedExcess(double unit) {
        double excess = excess(lsmr.residualNorm() / unit, lsmr.normalResidualNorm() / unit);
        // With a tolerance of zero, a run ends far below what the true residual can follow.
        return lsmr.normalResidualNorm() > ROUNDING * ROUNDING ? Math.min(Double.MAX_VALUE, excess) : 0;
    }

    private double excess(double norm, double normal) {
        return normal == 0 ? 0 : Math.min(norm / tolerance, normal / (settings.relativeTolerance * norm));
    }

    private @Nullable SolveStatus limit() {
        if (Thread.currentThread().isInterrupted()) {
            return SolveStatus.CANCELLED;
        }
        return iterations >= settings.iterationLimit(x.length) ? SolveStatus.ITERATION_LIMIT : null;
    }

    /** Recomputes the residuals of x, and leaves them in r and the tail. */
    private Residuals assess() {
        VectorSpace space = matrix.columns;
        matrix.rows.copy(b, r);
        Arrays.fill(tail, 0);
        double norm = matrix.multiplyUnscaled(-1, x, 1, r, tail);
        double[] gradient = matrix.transposedUnscaled(r, tail);
        space.multiply(matrix.scale, gradient, scratch);
        double own = space.norm(scratch);
        space.multiply(matrix.reciprocalNorms, gradient, scratch);
        double normal = space.norm(scratch);
        Arrays.setAll(scratch, j -> matrix.reciprocalNorms[j] == 0 ? 0 : x[j] / matrix.reciprocalNorms[j]);
        return new Residuals(
                norm, normal, own, excess(norm, normal), normal <= ROUNDING * (bNorm + space.norm(scratch)));
    }
}
