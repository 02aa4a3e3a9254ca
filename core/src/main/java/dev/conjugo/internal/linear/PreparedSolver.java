package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.MatrixSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.ForkJoinExecutor;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;

/** A {@link Solver} with its threads: each call has it to itself, and lets the workers go before it returns. */
public final class PreparedSolver {
    private final ForkJoinExecutor executor;
    private final Solver solver;
    private final AtomicBoolean inUse = new AtomicBoolean();

    /** Whether the preconditioner multiplies by the very layout that the method does. */
    private boolean sharesProduct = true;

    public PreparedSolver(Settings settings, Function<Engine, LinearSystem> system) {
        long start = System.nanoTime();
        executor = settings.newExecutor();
        try (ForkJoinExecutor workers = executor) {
            solver = new Solver(settings, system.apply(new Engine(workers, settings.kernels())), start);
        }
    }

    public LinearSystem system() {
        return solver.system();
    }

    /** Refuses vectors of the wrong length, values that are not finite, and an x that is also another argument. */
    public void check(double[][] b, double[][] x) {
        if (Objects.requireNonNull(b, "b").length != Objects.requireNonNull(x, "x").length) {
            throw new IllegalArgumentException("b has " + b.length + " vectors, but x has " + x.length);
        }
        Set<double[]> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Collections.addAll(seen, b);
        for (int k = 0; k < b.length; k++) {
            String index = b.length == 1 ? "" : "[" + k + "]";
            requireVector(b[k], "b" + index);
            requireVector(x[k], "x" + index);
            if (!seen.add(x[k]) && x[k].length > 0) {
                throw new IllegalArgumentException("x" + index + " must be an array of its own, not a b or another x");
            }
        }
    }

    private void requireVector(double[] vector, String name) {
        Arguments.requireLength(vector, system().space().size(), name);
        Arguments.requireFinite(vector, name);
    }

    /** Solves with arguments that have been checked. */
    public List<SolveResult> solve(double[][] b, double[][] x) {
        enter();
        try {
            Preconditioning before = solver.preconditioner().kind();
            List<SolveResult> results = solver.solve(b, x);
            sharesProduct |= solver.preconditioner().kind() != before;
            return results;
        } finally {
            leave();
        }
    }

    public void refresh(Csr a, Refresh refresh) {
        if (!(solver.system() instanceof MatrixSystem system)) {
            throw new IllegalStateException("only a solver prepared with a stored matrix takes new values");
        }
        enter();
        try {
            long start = System.nanoTime();
            PreconditionerChoice choice = solver.preconditioner();
            Preconditioning kind = choice.kind();
            boolean multiplies = kind == Preconditioning.AMG || kind == Preconditioning.CHEBYSHEV;
            // A matrix that was plainly indefinite got no preconditioner worth keeping.
            Refresh mode = system.indefiniteness() != null && !system.supports(kind) ? Refresh.REBUILD : refresh;
            system.refresh(a, mode == Refresh.KEEP && multiplies && sharesProduct);
            sharesProduct = mode != Refresh.KEEP;
            if (mode != Refresh.KEEP) {
                boolean reuse = mode == Refresh.NUMBERS && system.supports(kind);
                choice.renew(reuse ? choice.inverse().refreshed(system.stored()) : null);
            }
            solver.matrixChanged(start);
        } finally {
            leave();
        }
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
