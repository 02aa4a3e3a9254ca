package dev.conjugo.internal.eigen;

import dev.conjugo.internal.dense.PseudoRandom;
import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.precondition.Forecast;
import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The locally optimal block preconditioned conjugate gradient method (Knyazev, 2001), for the lowest eigenpairs of (S,
 * M), where S is the matrix of a solver. Under a Cholesky factor of S = K − σM it searches the space of shift and
 * invert.
 *
 * <p>The block has more vectors than are wanted, so that a cluster which the count cuts through converges as a whole.
 * Pairs that have converged stay in the basis, and get no new directions.
 */
final class Lobpcg {
    /** Iterations between two recomputations of the products. */
    private static final int RECOMPUTE_EVERY = 64;

    /** The iterations that may pass without progress, besides a quarter of those done. */
    private static final int PATIENCE = 30;

    final Subspace basis;

    private final Solver solver;
    private final VectorSpace space;
    private final PencilMatrix k;
    private final @Nullable PencilMatrix m;
    private final Request request;
    private final Shift shift;
    private final Forecast forecast = new Forecast();

    /** The pairs that have yet to converge. Their residuals follow the basis in K V. */
    private int[] active = {};

    /** The shift that the last run ended for, if any. */
    @Nullable
    Shift better;

    long iterations;

    Lobpcg(Solver solver, PencilMatrix k, @Nullable PencilMatrix m, Request request, Shift shift) {
        this.solver = solver;
        this.space = k.space();
        this.k = k;
        this.m = m;
        this.request = request;
        this.shift = shift;
        this.basis = new Subspace(k, m, 3 * request.block());
    }

    /**
     * Iterates until the wanted pairs pass with this margin.
     *
     * @param start vectors to start from, or none
     * @param mayPass whether σ may pass converged pairs once the matrix is factored
     * @return null if {@code mayShift}, and there is a {@link #better} shift
     */
    @Nullable
    SolveStatus run(double[][] start, double margin, long limit, boolean mayShift, boolean mayPass) {
        LinearSystem system = solver.system();
        ConvergenceTest test = new ConvergenceTest(
                k, m, system.hasDiagonal() ? system.diagonal() : null, request.rtol(), request.block());
        begin(start, test.weights);
        ShiftRule rule = new ShiftRule(shift, basis, k);
        Preconditioning kind = solver.choice().kind();
        double least = Double.POSITIVE_INFINITY;
        double leastTrace = Double.POSITIVE_INFINITY;
        for (long steps = 0, lastGain = 0; ; steps++, iterations++) {
            if (Thread.currentThread().isInterrupted()) {
                return SolveStatus.CANCELLED;
            }
            if (basis.isIndefinite || basis.size < request.count()) {
                return SolveStatus.NOT_POSITIVE_DEFINITE;
            }
            basis.rayleighRitz(request.block(), active);
            if (steps % RECOMPUTE_EVERY == RECOMPUTE_EVERY - 1) {
                basis.recompute();
            }
            double worst = residuals(test, margin);
            double trace = Arrays.stream(basis.theta, 0, request.count()).sum();
            lastGain = worst < least || trace < leastTrace - 0x1p-44 * Math.abs(trace) ? steps : lastGain;
            least = Math.min(least, worst);
            leastTrace = Math.min(leastTrace, trace);
            if (worst <= 1 || Double.isNaN(worst + trace)) {
                return worst <= 1 ? SolveStatus.CONVERGED : SolveStatus.NON_FINITE;
            }
            if (iterations >= limit || steps - lastGain > PATIENCE + steps / 4) {
                return iterations >= limit ? SolveStatus.ITERATION_LIMIT : SolveStatus.STAGNATED;
            }
            if (solver.choice().kind() != kind) {
                kind = solver.choice().kind();
                rule.forget();
            }
            better = mayShift ? rule.after(worst, mayPass && isFactored() ? active[0] : 0) : null;
            if (better != null) {
                return null;
            }
            watch(worst, steps);
            precondition(active.length); // W = T R
            if (basis.expand(active.length) == 0) {
                return SolveStatus.STAGNATED;
            }
        }
    }

    /** Returns whether the preconditioner is a complete factor. */
    boolean isFactored() {
        return solver.choice().kind() == Preconditioning.CHOLESKY || shift.passed() > 0;
    }

    /**
     * Without vectors it starts from T M times random ones in the unknowns' own units, which have a part in every mode
     * and little in the stiff ones.
     */
    private void begin(double[][] start, double @Nullable [] units) {
        basis.size = 0;
        basis.theta = new double[0];
        active = new int[0];
        for (int j = 0; j < start.length; j++) {
            solver.system().unknowns().numbering().toInternal(start[j], basis.v[j]);
        }
        basis.expand(start.length);
        for (int attempt = 0; attempt < 2 && basis.size < request.block(); attempt++) {
            int first = basis.size;
            for (int j = first; j < request.block(); j++) {
                long seed = (long) (attempt * request.block() + j) << 32;
                Arrays.setAll(basis.v[j], i -> PseudoRandom.uniform(seed + i));
                if (units != null) {
                    space.multiply(units, basis.v[j], basis.v[j]);
                }
                if (m == null) {
                    space.copy(basis.v[j], basis.kv[j]);
                } else {
                    m.operator().apply(basis.v[j], basis.kv[j]);
                }
            }
            if (attempt == 0) {
                precondition(request.block() - first);
            }
            basis.expand(request.block() - first);
        }
    }

    /**
     * Finds the active pairs, and returns the largest excess among those that are wanted. The others only fill a batch
     * that is paid for anyway.
     */
    private double residuals(ConvergenceTest test, double margin) {
        double worst = 0;
        int count = 0;
        active = new int[basis.theta.length];
        for (int j = 0; j < active.length && (j < request.count() || count % PencilMatrix.BATCH > 0); j++) {
            double theta = basis.theta[j];
            double[] r = basis.kv[basis.size + count];
            space.waxpby(1, basis.kv[j], -theta, basis.mv[j], r);
            double excess = test.of(j, basis.v[j], basis.mv[j], r, theta, theta + shift.sigma(), margin)
                    .excess();
            worst = j < request.count() ? Math.max(worst, excess) : worst;
            if (excess > 1) {
                active[count++] = j;
            }
        }
        active = Arrays.copyOf(active, count);
        return worst;
    }

    /** Lets {@code AUTO} see the rate of convergence, as it does in a linear solve. */
    private void watch(double worst, long steps) {
        if (steps > 0) {
            forecast.add(worst, 1);
        }
        if (steps == 0 || solver.choice().wantsChange(forecast)) {
            forecast.begin(worst);
        }
    }

    /** Applies the preconditioner to the vectors that follow the basis in K V, and leaves the results in V. */
    private void precondition(int count) {
        PreparedPreconditioner chosen = solver.preconditionerFor(1 / request.rtol(), PencilMatrix.BATCH);
        PreparedPreconditioner t = chosen != null ? chosen : new Identity(space);
        for (int first = basis.size, end = first + count; first < end; first += PencilMatrix.BATCH) {
            int next = Math.min(end, first + PencilMatrix.BATCH);
            for (int j = first; j < next; j++) {
                space.scale(Norms.unitScale(space.maxAbs(basis.kv[j])), basis.kv[j], basis.kv[j]);
            }
            t.apply(Subspace.columns(basis.kv, first, next), Subspace.columns(basis.v, first, next), next - first);
        }
    }
}
