package dev.conjugo.mpi;

import static java.util.Objects.requireNonNull;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.settings.SettingsBridge;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.mpi.internal.group.Cores;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.mpi.internal.precondition.DistributedSetUp;
import dev.conjugo.mpi.internal.system.DistributedSystem;
import dev.conjugo.mpi.internal.system.EagerIterate;
import dev.conjugo.sparse.internal.check.Arguments;
import java.util.List;

/**
 * A {@link LinearSolver} for a {@link DistributedMatrix}. Every vector is this rank's part: b, x, those given to the
 * builder, and those of a preconditioner of your own. A result's status, iterations and residuals are those of the whole
 * system, and the same on every rank; its layout, threads and times are this rank's.
 */
public final class DistributedSolver {
    private final Group group;
    private final DistributedSystem system;
    private final Solver solver;

    private DistributedSolver(Group group, DistributedSystem system, Solver solver) {
        this.system = system;
        this.group = group;
        this.solver = solver;
    }

    /**
     * Analyses the matrix, lays it out and sets up the preconditioner. If the rows are poorly divided among the ranks, it works on a copy that it has partitioned. The ranks' choices must agree, except in threads,
     * kernels, monitor and history. By default, ranks that share cores divide them.
     */
    public static DistributedSolver prepare(LinearSolverBuilder choices, DistributedMatrix matrix) {
        Group group = matrix.group();
        return group.together(() -> {
            Settings settings = SettingsBridge.of(requireNonNull(choices, "choices"));
            group.requireSame(shared(settings), "the solver's choices");
            int share = Cores.share(group);
            if (settings.threads == 0 && settings.pool == null) {
                settings.threads = share;
            }
            if (group.any(settings.watcher != null)) {
                settings.watcher = EagerIterate.watcher(settings.watcher);
            }
            DistributedSystem system = new DistributedSystem(settings, group, matrix.rowBlock());
            return new DistributedSolver(
                    group,
                    system,
                    new Solver(
                            settings,
                            engine -> system.assemble(matrix.rowBlock(), engine),
                            new DistributedSetUp(group, settings)));
        });
    }

    /** Returns the choices on which ranks would part ways. */
    private static String shared(Settings s) {
        return s.method + ", " + s.preconditioning + ", tolerances " + s.relativeTolerance + " " + s.absoluteTolerance
                + " " + s.energyTolerance + ", equilibrate " + s.equilibrate + ", maxIterations " + s.maxIterations
                + ", restart " + s.restart
                + ", fixedStep " + s.fixedStep + ", rememberSolutions " + s.rememberedSolutions + ", chebyshevDegree "
                + s.chebyshevDegree + ", blockSize " + s.blockSize + ", nearNullSpace " + s.nearNullSpace.size()
                + ", nullSpace " + (s.constantNullSpace ? "constant" : s.nullSpace.size());
    }

    /** Solves A x = b from x = 0. */
    public SolveResult solve(double[] b) {
        return solve(b, new double[solver.system().space().size()]);
    }

    /** Solves A x = b from the guess in {@code x}, which receives the solution. */
    public SolveResult solve(double[] b, double[] x) {
        return solveAll(new double[][] {b}, new double[][] {x}).get(0);
    }

    /** Solves for each right-hand side {@code b[k]} from the guess in {@code x[k]}, which receives the solution. */
    public List<SolveResult> solveAll(double[][] b, double[][] x) {
        return group.together(() -> {
            Arguments.requireSystems(b, x, solver.system().space().size());
            if (!group.agree(b.length)) {
                throw new IllegalArgumentException("every rank must give the same number of right-hand sides");
            }
            return solver.solve(b, x);
        });
    }

    /**
     * Takes new values, as {@link LinearSolver#refresh} does. The partition is kept, so each rank must have the same rows and pattern as before. If they are refused, the solver still has the old values.
     */
    public void refresh(DistributedMatrix matrix, Refresh preconditioner) {
        group.together(() -> {
            RowBlock rows = requireNonNull(matrix, "matrix").rowBlock();
            group.requireSame(requireNonNull(preconditioner, "preconditioner").name(), "preconditioner");
            solver.refresh(preconditioner, system.withValues(rows));
            return this;
        });
    }
}
