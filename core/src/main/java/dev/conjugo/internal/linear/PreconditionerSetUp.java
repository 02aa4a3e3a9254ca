package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.precondition.PreconditionerChoice;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.ForkJoinExecutor;
import dev.conjugo.internal.parallel.SetUpInterruptedException;
import dev.conjugo.sparse.internal.csr.Csr;
import org.jspecify.annotations.Nullable;

/** Gives a solver's state its preconditioner, and deals with the two things that can cut that short. */
final class PreconditionerSetUp {
    /**
     * A set-up is not tried unless the heap has room for this share of its likely memory. Multigrid on elasticity, the
     * leanest case measured, takes a sixth.
     */
    private static final double LEAST_SHARE = 0.125;
    /** The bytes that any solve holds for each entry: the CSR arrays, and half as many values again in a layout. */
    private static final double BYTES_PER_ENTRY = 16;

    /** The bytes for each row: a solve's ten vectors, and as many again while a factorisation or hierarchy is set up. */
    private static final double BYTES_PER_ROW = 164;

    private final Settings settings;
    private final ForkJoinExecutor executor;
    private final Solver.SetUp setUp;

    PreconditionerSetUp(Settings settings, ForkJoinExecutor executor, Solver.SetUp setUp) {
        this.settings = settings;
        this.executor = executor;
        this.setUp = setUp;
    }

    /**
     * Returns the state with a preconditioner that has room for {@code columns} right-hand sides. It is left without one if
     * the thread is interrupted, or if the method will not start. An automatic choice that does not fit the heap gives way
     * to a leaner one.
     *
     * @param previous a preconditioner of the same kind whose structure may be reused, which uses it up
     */
    SolverState complete(SolverState state, @Nullable PreparedPreconditioner previous, int columns) {
        SolverState done = attempt(state, previous, columns);
        return done != null ? done : complete(state.choosing(state.choice().leaner()), null, columns);
    }

    /** Completes the state of the present choice's successor. If that does not fit, the present preconditioner may stay. */
    SolverState handOver(SolverState present, PreconditionerChoice successor, int columns) {
        SolverState done = attempt(present.choosing(successor), null, columns);
        if (done != null) {
            return done;
        }
        PreconditionerChoice leaner = successor.leaner();
        return leaner.kind() == present.choice().kind()
                ? present.keptFor(present.system(), leaner)
                : complete(present.choosing(leaner), null, columns);
    }

    /** Returns null if an automatic choice does not fit the heap. */
    private @Nullable SolverState attempt(SolverState state, @Nullable PreparedPreconditioner previous, int columns) {
        LinearSystem system = state.system();
        PreconditionerFactory factory = state.factory();
        state.choice().requireSuitable(factory, system, state.method().method());
        if (factory.unmetBy(system) != null) {
            return state;
        }
        boolean optional = state.choice().hasLeaner();
        try {
            if (!optional || mayFit(factory, system)) {
                PreparedPreconditioner prepared = executor.interruptibly(() -> {
                    PreparedPreconditioner refreshed = previous == null ? null : previous.refreshed(system);
                    return refreshed != null ? refreshed : setUp.run(factory, system, settings);
                });
                prepared.reserve(columns);
                return state.with(prepared);
            }
        } catch (SetUpInterruptedException e) {
            return state;
        } catch (OutOfMemoryError e) {
            if (!optional) {
                throw e;
            }
        }
        return null;
    }

    /** Spares the host program a heap that fills up, where there is plainly no room on some rank. */
    private static boolean mayFit(PreconditionerFactory factory, LinearSystem system) {
        if (system.stored() == null) {
            return true;
        }
        Csr a = system.csr();
        double least =
                BYTES_PER_ROW * a.rows() + (BYTES_PER_ENTRY + LEAST_SHARE * factory.bytesPerEntry()) * a.entries();
        return !system.space().ranks().any(least > (double) Runtime.getRuntime().maxMemory());
    }
}
