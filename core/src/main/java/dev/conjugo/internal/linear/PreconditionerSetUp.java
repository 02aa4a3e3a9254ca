package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.Cost;
import dev.conjugo.internal.linear.precondition.FactorTooLargeException;
import dev.conjugo.internal.linear.precondition.PreconditionerChoice;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import dev.conjugo.sparse.internal.executor.SetUpInterruptedException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Gives a solver's state its preconditioner, and deals with the two things that can cut that short. */
final class PreconditionerSetUp implements Bid.Refiner {
    /**
     * A set-up is not tried unless the heap has room for this share of its likely memory. Multigrid on elasticity, the
     * leanest case measured, takes a sixth.
     */
    private static final double LEAST_SHARE = 0.125;

    private final Settings settings;
    private final ForkJoinExecutor executor;
    private final Solver.SetUp setUp;
    private long refiningNanos;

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
                : handOver(present, leaner, columns);
    }

    /** Returns null if an automatic choice does not fit the heap, even in its lean form. */
    private @Nullable SolverState attempt(SolverState state, @Nullable PreparedPreconditioner previous, int columns) {
        boolean hasLeanForm = state.choice().factory(state.factory()).leanForm() != null;
        SolverState done =
                attempt(state, previous, columns, hasLeanForm || state.choice().hasLeaner());
        return done != null || !hasLeanForm
                ? done
                : attempt(state.choosing(state.choice().inLeanForm()), null, columns);
    }

    private @Nullable SolverState attempt(
            SolverState state, @Nullable PreparedPreconditioner previous, int columns, boolean optional) {
        LinearSystem system = state.system();
        PreconditionerFactory factory = state.choice().factory(state.factory());
        state.choice().requireSuitable(factory, system, state.method().method());
        if (factory.unmetBy(system) != null) {
            return state;
        }

        try {
            if (!optional || mayFit(factory, system)) {
                PreparedPreconditioner prepared = executor.interruptibly(() -> {
                    PreparedPreconditioner refreshed = previous == null ? null : setUp.refresh(previous, system);
                    return refreshed != null ? refreshed : setUp.run(factory, system, settings);
                });
                prepared.reserve(columns);
                state.choice().established();
                return state.with(prepared);
            }
        } catch (SetUpInterruptedException e) {
            return state;
        } catch (OutOfMemoryError | FactorTooLargeException e) {
            if (!optional) {
                throw e;
            }
        }
        return null;
    }

    @Override
    public @Nullable Bid refine(Bid bid, Predicate<Cost> loses) {
        long start = System.nanoTime();
        try {
            return executor.interruptibly(() -> bid.refined(loses));
        } catch (SetUpInterruptedException e) {
            return bid;
        } catch (OutOfMemoryError e) {
            return null;
        } finally {
            refiningNanos += System.nanoTime() - start;
        }
    }

    /** Returns the time that bids have taken since this was last asked, which counts as set-up. */
    long takeRefiningNanos() {
        long nanos = refiningNanos;
        refiningNanos = 0;
        return nanos;
    }

    /** Spares the host program a heap that fills up, where there is plainly no room on some rank. */
    private static boolean mayFit(PreconditionerFactory factory, LinearSystem system) {
        if (system.stored() == null) {
            return true;
        }
        Csr a = system.csr();
        double least = PreconditionerFactory.bytesBeside(system)
                + factory.leastBytesPerRow() * a.rows()
                + LEAST_SHARE * factory.bytesPerEntry() * a.entries();
        return !system.space().ranks().any(least > (double) Runtime.getRuntime().maxMemory());
    }
}
