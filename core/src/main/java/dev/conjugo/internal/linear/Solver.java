package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.krylov.IterationControl;
import dev.conjugo.internal.linear.krylov.KrylovMethod;
import dev.conjugo.internal.linear.precondition.PreconditionerChoice;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.Cancellation;
import dev.conjugo.internal.linear.stopping.ResidualReplacement;
import dev.conjugo.internal.linear.stopping.Verdict;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.MatrixFreeSystems;
import dev.conjugo.internal.linear.system.SolutionBasis;
import dev.conjugo.internal.linear.system.StoredSystems;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one linear solver, for a stored, matrix-free or distributed system. It serves one call at a time, and lets its
 * workers go before each returns.
 */
public final class Solver {
    /** Sets up a preconditioner. In one process that is {@link PreconditionerFactory#setUp}. */
    @FunctionalInterface
    public interface SetUp {
        PreparedPreconditioner run(PreconditionerFactory factory, LinearSystem system, Settings settings);

        /** Refreshes one. In one process that is {@link PreparedPreconditioner#refreshed}. */
        default @Nullable PreparedPreconditioner refresh(PreparedPreconditioner previous, LinearSystem system) {
            return previous.refreshed(system);
        }
    }

    /** Makes the system of new values, or refuses them. It may share the old one's layout if so allowed, but does not write to it. */
    @FunctionalInterface
    public interface NewValues {
        LinearSystem of(LinearSystem old, boolean mayShareLayout);
    }

    /** Right-hand sides solved in step. More would share little more of the matrix's traffic, and each costs memory. */
    private static final int BATCH = 8;

    private final Settings settings;
    private final ForkJoinExecutor executor;
    private final PreconditionerSetUp setUp;
    private final KrylovMethods methods;
    private final Cancellation cancellation;
    private final @Nullable SolutionBasis earlier;
    private final List<ResidualReplacement> columns = new ArrayList<>();
    private final AtomicBoolean inUse = new AtomicBoolean();

    private SolverState state;
    /** The caller's pattern, for a solver that takes new values. */
    private @Nullable Csr pattern;

    private long setupNanos;

    /** Prepares for the system that {@code source} makes on the solver's threads and kernels. */
    public Solver(Settings settings, Function<Engine, LinearSystem> source, SetUp preconditioners) {
        long start = System.nanoTime();
        Preconditioners.requireSuitsMethod(settings);
        this.settings = settings;
        this.executor = settings.newExecutor();
        this.setUp = new PreconditionerSetUp(settings, executor, preconditioners);
        try (ForkJoinExecutor threads = executor) {
            LinearSystem system = source.apply(new Engine(threads, settings.kernels()));
            MethodChoice method = MethodChoice.of(system, settings);
            this.methods = new KrylovMethods(settings, system.unknowns());
            methods.get(method.method()); // Its vectors come before the preconditioner, which may do with less memory.
            this.cancellation = new Cancellation(system.space().ranks());
            this.earlier = settings.rememberedSolutions > 0
                    ? new SolutionBasis(system.space(), settings.rememberedSolutions)
                    : null;
            this.state = setUp.complete(SolverState.of(system, method, settings, setUp), null, 1);
        }
        this.setupNanos = System.nanoTime() - start;
    }

    /** Prepares for a system in one process. */
    public static Solver of(Settings settings, Function<Engine, LinearSystem> source) {
        return new Solver(settings, source, PreconditionerFactory::setUp);
    }

    /** Prepares for a stored matrix in one process, which can later take new values. */
    public static Solver of(Settings settings, Csr a) {
        return of(settings, a, PreconditionerFactory::setUp);
    }

    static Solver of(Settings settings, Csr a, SetUp preconditioners) {
        Formulation.Demand demand = Preconditioners.demand(settings);
        Use use = Preconditioners.use(settings);
        Solver solver =
                new Solver(settings, engine -> StoredSystems.of(a, settings, demand, use, engine), preconditioners);
        solver.pattern = a.withValues(new double[0]);
        return solver;
    }

    /** Returns the preconditioner, or null if none has been set up. */
    public @Nullable PreparedPreconditioner preconditioner() {
        return state.preconditioner();
    }

    public LinearSystem system() {
        return state.system();
    }

    /** Solves for each b from the guess in its x, which receives the solution. The caller has checked the vectors. */
    public List<SolveResult> solve(double[][] b, double[][] x) {
        enter();
        try {
            state = state.withLayout();
            cancellation.clear();
            List<SolveResult> results = new ArrayList<>();
            for (int first = 0; first < b.length; first += BATCH) {
                int end = Math.min(b.length, first + BATCH);
                solveBatch(Arrays.copyOfRange(b, first, end), Arrays.copyOfRange(x, first, end), results);
            }
            return List.copyOf(results);
        } finally {
            for (ResidualReplacement column : columns) {
                column.release();
            }
            leave();
        }
    }

    private void solveBatch(double[][] b, double[][] x, List<SolveResult> results) {
        long start = System.nanoTime() - setupNanos;
        while (columns.size() < b.length) {
            columns.add(new ResidualReplacement(settings, state.system().unknowns(), cancellation));
        }
        for (int c = 0; c < b.length; c++) {
            columns.get(c).begin(state.system(), state.method().method(), results.size() + c, b[c], x[c], earlier);
        }
        Verdict[] verdicts = new Verdict[b.length];
        do {
            List<ResidualReplacement> running = new ArrayList<>(columns.subList(0, b.length));
            while (dropFinished(running)) {
                run(running);
            }
            for (int c = 0; c < b.length; c++) {
                verdicts[c] = columns.get(c).conclude();
            }
        } while (turnToAnotherPreconditioner(verdicts)
                || (settings.method == Method.AUTO && turnToAnotherMethod(verdicts)));
        setupNanos += setUp.takeRefiningNanos();
        for (int c = 0; c < b.length; c++) {
            columns.get(c).finish(earlier);
        }
        double seconds = (System.nanoTime() - setupNanos - start) * 1e-9 / b.length;
        for (int c = 0; c < b.length; c++) {
            results.add(Result.of(
                    verdicts[c], columns.get(c).progress(), x[c], settings, state, setupNanos * 1e-9, seconds));
        }
    }

    /** Lets the right-hand sides that have stalled go on, if {@code AUTO} has something stronger, and returns whether. */
    private boolean turnToAnotherPreconditioner(Verdict[] verdicts) {
        boolean any = false;
        for (int c = 0; c < verdicts.length; c++) {
            if (verdicts[c].diagnosis().isUnexplained()
                    && !state.method().method().needsSymmetry()
                    && state.choice().wantsChangeAfterStall()) {
                columns.get(c).goOnBy(state.method().method());
                any = true;
            }
        }
        return any;
    }

    /** Gives the right-hand sides that this method failed on to a more general one, and returns whether there are any. */
    private boolean turnToAnotherMethod(Verdict[] verdicts) {
        MethodChoice next = null;
        for (int c = 0; c < verdicts.length; c++) {
            MethodChoice wanted = state.method().after(verdicts[c].diagnosis().cause());
            if (wanted != null) {
                next = next == null ? wanted : next;
                columns.get(c).goOnBy(next.method());
            }
        }
        if (next != null) {
            state = state.turningTo(next, settings, setUp);
        }
        return next != null;
    }

    /** Drops the right-hand sides that have their verdict, and returns whether any is left. */
    private static boolean dropFinished(List<ResidualReplacement> running) {
        for (int c = running.size() - 1; c >= 0; c--) {
            if (!running.get(c).needsRun()) {
                running.remove(c);
            }
        }
        return !running.isEmpty();
    }

    /** Runs the method once on each right-hand side, from its true residual to the next. */
    private void run(List<ResidualReplacement> running) {
        for (ResidualReplacement column : running) {
            state.choice().anticipate(column.reductionLeft());
        }
        PreparedPreconditioner m = preconditioner(running.size());
        if (m == null) {
            cancellation.request();
            return;
        }
        if (state.indefiniteRow() >= 0
                && state.choice().isAskedFor()
                && state.method().method().needsDefiniteness()) {
            for (ResidualReplacement column : running) {
                column.stopAtNegativePivot(state.indefiniteRow());
            }
            return;
        }
        KrylovMethod method = methods.get(state.method().method());
        List<IterationControl> together = new ArrayList<>();
        PreparedPreconditioner shared = m;
        for (ResidualReplacement column : running) {
            IterationControl control = column.beginRun(state.choice());
            if (column.isOrdinary()) {
                together.add(control);
                shared = column.preconditioner(m);
            } else {
                method.iterate(column.operator(), column.preconditioner(m), control);
            }
        }
        if (!together.isEmpty()) {
            method.iterateAll(state.system().operator(), shared, together);
        }
        for (ResidualReplacement column : running) {
            column.endRun();
        }
    }

    /** Returns the preconditioner, after any set-up that is due, or null if the thread was interrupted in that. */
    private @Nullable PreparedPreconditioner preconditioner(int vectors) {
        PreconditionerChoice successor = state.choice().successor();
        if (successor == null && state.preconditioner() != null) {
            return state.preconditioner();
        }
        long start = System.nanoTime();
        SolverState next =
                successor == null ? setUp.complete(state, null, vectors) : setUp.handOver(state, successor, vectors);
        setupNanos += System.nanoTime() - start;
        if (next.preconditioner() != null) {
            state = next;
        }
        return next.preconditioner();
    }

    /** Runs another method's work on this solver's system and threads, or on the threads of {@code host} if there is one. */
    public <T> T lend(@Nullable Executor host, Supplier<T> work) {
        enter();
        try {
            if (host != null) {
                executor.borrowFrom(host);
            }
            state = state.withLayout();
            return work.get();
        } finally {
            leave();
        }
    }

    /** Returns the preconditioner for work that {@link #lend} runs, if the residual is to fall by this factor; or null if none could be set up. */
    public @Nullable PreparedPreconditioner preconditionerFor(double reduction, int vectors) {
        state.choice().anticipate(reduction);
        return preconditioner(vectors);
    }

    public PreconditionerChoice choice() {
        return state.choice();
    }

    /** Returns the time spent on set-up since the solver last took a matrix. */
    public double setupSeconds() {
        setupNanos += setUp.takeRefiningNanos();
        return setupNanos * 1e-9;
    }

    /** Takes new values on the same pattern. If this throws, the solver still has the old ones. */
    public void refresh(Csr a, Refresh mode) {
        if (pattern == null) {
            throw new IllegalStateException(
                    "only a solver prepared with a stored matrix takes new values; for an operator, call refreshOperator");
        }
        if (!a.hasPatternOf(pattern)) {
            throw new IllegalArgumentException(
                    "the matrix must have the pattern that the solver was prepared with; prepare a new solver");
        }
        refresh(
                mode,
                (old, mayShareLayout) -> StoredSystems.withValues(
                        old, a, Preconditioners.demand(settings), Preconditioners.use(settings), mayShareLayout));
        pattern = a.withValues(new double[0]); // The old arrays may now be collected.
    }

    /** Notes that the operator has changed, and takes its new diagonal unless that is null. */
    public void refreshOperator(double @Nullable [] diagonal, Refresh mode) {
        if (pattern != null) {
            throw new IllegalStateException(
                    "this solver was prepared with a stored matrix, so call refresh with its new values");
        }
        Settings changed = settings.checkedCopy();
        changed.operatorDiagonal = diagonal != null
                ? diagonal
                : state.system().hasDiagonal() ? state.system().diagonal() : null;
        refresh(mode, (old, mayShareLayout) -> MatrixFreeSystems.refreshed(old, changed));
    }

    /** Takes new values. If this throws, the solver still has the old ones. */
    public void refresh(Refresh mode, NewValues source) {
        enter();
        try {
            long start = System.nanoTime();
            Refresh asked = state.preconditioner() == null && mode == Refresh.KEEP ? Refresh.NUMBERS : mode;
            SolverState next = refreshed(
                    source.of(state.system(), asked != Refresh.KEEP || !state.preconditionerNeedsLayout()), asked);
            if (earlier != null) {
                earlier.matrixChanged(next.system().operator());
            }
            state = next;
            setupNanos = System.nanoTime() - start;
        } finally {
            leave();
        }
    }

    /** Returns the next state. Every refusal comes first, and the present state gives up a buffer before it is reused. */
    @SuppressWarnings("ReferenceEquality") // It matters whether two layouts are the very same.
    private SolverState refreshed(LinearSystem system, Refresh asked) {
        boolean stored = system.stored() != null;
        boolean sharesLayout = stored && system.product() == state.system().product();
        MethodChoice method = MethodChoice.of(system, settings);
        // Nothing carries over to a system that is put to the method in another form.
        boolean sameForm = method.first() == state.method().first()
                && system.sign() == state.system().sign()
                && (stored
                        ? !system.space()
                                .ranks()
                                .any(!system.csr().hasPatternOf(state.system().csr()))
                        : system.hasDiagonal() == state.system().hasDiagonal());
        Refresh mode = sameForm ? asked : Refresh.REBUILD;
        boolean keep = mode == Refresh.KEEP;
        SolverState fresh = SolverState.of(system, mode == Refresh.REBUILD ? method : state.method(), settings, setUp);
        SolverState next = fresh.choosing(state.choice().afterRefresh(fresh.choice(), mode == Refresh.REBUILD));
        if (!keep) {
            next.choice().requireSuitable(next.factory(), system, next.method().method());
        }

        PreparedPreconditioner previous = mode == Refresh.NUMBERS ? state.preconditioner() : null;
        state = state.releasingBuffers(keep);
        if (sharesLayout) {
            system.refillLayout();
        }
        return keep ? state.keptFor(system, next.choice()) : setUp.complete(next, previous, 1);
    }

    private void enter() {
        if (!inUse.compareAndSet(false, true)) {
            throw new IllegalStateException(
                    "this solver is already in a call; prepare one solver for each thread (they may share the matrix)");
        }
    }

    private void leave() {
        executor.close();
        inUse.set(false);
    }
}
