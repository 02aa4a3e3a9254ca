package dev.conjugo.internal.eigen;

import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.precondition.FactorTooLargeException;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveStatus;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;

/**
 * Takes one call from its request to a verdict, by runs of {@link Lobpcg}. After each the pairs are judged on the
 * matrices as given, so the method never decides that it has converged. A run may also end for a better shift.
 */
public final class EigenSearch {
    /** Runs in a row that do not halve the worst residual, and so end the search. */
    private static final int MAX_FUTILE_RUNS = 3;

    /** What a vector of the block costs, in linear solves. An iteration has dense work besides. */
    private static final int SOLVES_PER_VECTOR = 2;

    private final Pencil pencil;
    private final Settings settings;
    private final Request request;
    private final boolean mayShift;
    private Shift shift;

    /** The last shift that passed no pair, to go back to if the heap has no room for one that does. */
    private Shift definite;

    private boolean mayPass = true;
    private double[][] block = {};
    private Eigenpairs pairs = Eigenpairs.NONE;
    private long iterations;

    private EigenSearch(Pencil pencil, Settings given, int count, boolean largest) {
        this.pencil = pencil;
        this.request = Request.of(count, largest, pencil.size(), given.relativeTolerance);
        this.settings = given.checkedCopy();
        settings.expectedSolves = SOLVES_PER_VECTOR * request.block();
        double first = pencil.firstShift(request.sign());
        this.mayShift = !Double.isNaN(first);
        this.shift = new Shift(mayShift ? first : 0, 0);
        this.definite = shift;
    }

    /** Returns how many vectors a search for this many pairs holds, besides its preconditioner. */
    public static long vectors(int count, int size, boolean withMass) {
        return (withMass ? 10L : 7L) * Request.of(count, false, size, 0).block();
    }

    public static EigenOutcome find(Pencil pencil, Settings settings, int count, boolean largest) {
        long start = System.nanoTime();
        EigenSearch search = new EigenSearch(pencil, settings, count, largest);
        double setupSeconds = 0;
        while (true) {
            Solver solver = search.solver();
            Optional<SolveStatus> status = solver.lend(null, () -> search.converge(solver));
            setupSeconds += solver.setupSeconds();
            if (status.isPresent()) {
                return new EigenOutcome(
                        status.get(),
                        search.pairs,
                        search.iterations,
                        settings.relativeTolerance,
                        solver.choice().kind(),
                        setupSeconds,
                        (System.nanoTime() - start) * 1e-9 - setupSeconds);
            }
        }
    }

    /** Past converged pairs S is indefinite, and only an exact inverse is positive on the rest. So it takes an LU factorisation. */
    private Solver solver() {
        if (shift.passed() > 0) {
            Settings pivoting = settings.checkedCopy();
            pivoting.method = Method.GMRES;
            pivoting.preconditioning = Preconditioning.LU;
            try {
                return pencil.solver(request.sign(), shift.sigma(), pivoting);
            } catch (FactorTooLargeException | OutOfMemoryError e) {
                mayPass = false;
                shift = definite;
            }
        }
        definite = shift;
        return pencil.solver(request.sign(), shift.sigma(), settings);
    }

    /** Returns the verdict, or nothing if the shift has changed. */
    private Optional<SolveStatus> converge(Solver solver) {
        LinearSystem system = solver.system();
        Formulation form = system.formulation();
        PencilMatrix s = form == null
                ? PencilMatrix.of(system.space(), system.operator(), null)
                : new PencilMatrix(
                        system.space(),
                        system.operator(),
                        form.given(),
                        system.givenSummary().largestRow());
        if (!Double.isFinite(s.norm())) {
            return Optional.of(SolveStatus.NON_FINITE);
        }
        Lobpcg method = new Lobpcg(solver, s, pencil.mass(system), request, shift);
        method.iterations = iterations;
        double least = Double.POSITIVE_INFINITY;
        for (int futile = 0; ; ) {
            SolveStatus ending = method.run(
                    block, Math.scalb(1.0, -1 - futile), settings.iterationLimit(pencil.size()), mayShift, mayPass);
            iterations = method.iterations;
            block = new double[method.basis.theta.length][pencil.size()];
            for (int j = 0; j < block.length; j++) {
                system.unknowns().numbering().toCallers(method.basis.v[j], block[j]);
            }
            if (ending == null) {
                shift = Objects.requireNonNull(method.better);
                if (method.isFactored()) {
                    settings.preconditioning =
                            Preconditioning.CHOLESKY; // It has paid once, and the next has the same size.
                }
                return Optional.empty();
            }
            if (ending == SolveStatus.NOT_POSITIVE_DEFINITE || ending == SolveStatus.NON_FINITE || block.length == 0) {
                pairs = Eigenpairs.NONE;
                return Optional.of(ending);
            }
            judge(system);
            futile = pairs.excess() < least / 2 ? 0 : futile + 1;
            least = Math.min(least, pairs.excess());
            if (pairs.excess() <= 1) {
                return Optional.of(SolveStatus.CONVERGED);
            }
            if (ending == SolveStatus.CANCELLED || ending == SolveStatus.ITERATION_LIMIT) {
                return Optional.of(ending);
            }
            if (futile == MAX_FUTILE_RUNS) {
                return Optional.of(SolveStatus.STAGNATED);
            }
        }
    }

    private void judge(LinearSystem system) {
        VectorSpace space = system.space();
        double[] diagonal = system.hasDiagonal() ? space.newVector() : null;
        if (diagonal != null) {
            system.unknowns().numbering().toCallers(system.diagonal(), diagonal);
        }
        pairs = Eigenpairs.of(
                Arrays.copyOf(block, request.count()),
                pencil.stiffness(space),
                pencil.mass(space),
                diagonal,
                request.rtol());
    }
}
