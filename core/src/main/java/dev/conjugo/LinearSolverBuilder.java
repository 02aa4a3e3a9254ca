package dev.conjugo;

import static dev.conjugo.Ranges.atLeast;
import static dev.conjugo.Ranges.between;
import static java.util.Objects.requireNonNull;

import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.MatrixFreeSystems;
import dev.conjugo.internal.linear.system.RigidBodyModes;
import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.RowOperator;
import dev.conjugo.linear.SolveIterate;
import dev.conjugo.linear.SolveMonitor;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.SparseMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Predicate;

/**
 * The choices of a {@link LinearSolver}. Arrays are copied, and a value out of range throws {@link
 * IllegalArgumentException} at once. A builder may prepare any number of solvers, and later changes do not reach them.
 */
public final class LinearSolverBuilder {
    private final Settings settings = new Settings();

    LinearSolverBuilder() {}

    /**
     * Analyses a square matrix, lays it out and sets up the preconditioner. If the thread is interrupted, the
     * preconditioner is left to the first solve that is not.
     */
    public LinearSolver prepare(SparseMatrix matrix) {
        Csr a = CsrBridge.arrays(requireNonNull(matrix, "matrix"));
        return new LinearSolver(Solver.of(settings.checkedCopy(), a));
    }

    /** Prepares for a matrix-free operator on {@code size} unknowns. */
    public LinearSolver prepare(int size, LinearOperator operator) {
        requireNonNull(operator, "operator");
        Settings chosen = settings.checkedCopy();
        return new LinearSolver(Solver.of(chosen, engine -> MatrixFreeSystems.of(size, operator, chosen, engine)));
    }

    /** Prepares for a matrix-free operator on {@code size} unknowns, whose products run on the solver's threads. */
    public LinearSolver prepare(int size, RowOperator operator) {
        requireNonNull(operator, "operator");
        Settings chosen = settings.checkedCopy();
        return new LinearSolver(Solver.of(chosen, engine -> MatrixFreeSystems.of(size, operator, chosen, engine)));
    }

    /** Sets the method. The default is {@link Method#CG}; {@link Method#AUTO} takes any square matrix. */
    public LinearSolverBuilder method(Method method) {
        settings.method = requireNonNull(method, "method");
        return this;
    }

    /** Sets rtol in the rule ‖b − Ax‖₂ ≤ max(rtol·‖b‖₂, atol). The default is 1e-8. */
    public LinearSolverBuilder relativeTolerance(double rtol) {
        settings.relativeTolerance = atLeast(0, rtol, "relativeTolerance");
        return this;
    }

    /** Sets atol in the rule ‖b − Ax‖₂ ≤ max(rtol·‖b‖₂, atol). The default is 0. */
    public LinearSolverBuilder absoluteTolerance(double atol) {
        settings.absoluteTolerance = atLeast(0, atol, "absoluteTolerance");
        return this;
    }

    /**
     * Chooses whether rtol must also be met in equilibrated terms, so that no group of equations is ignored because of its
     * units. It must by default. With false, the rule ‖b − Ax‖₂ ≤ max(rtol·‖b‖₂, atol) alone ends a solve.
     */
    public LinearSolverBuilder equilibrate(boolean equilibrate) {
        settings.equilibrate = equilibrate;
        return this;
    }

    /**
     * Lets CG also stop, with {@link SolveStatus#ERROR_ESTIMATE_MET}, once it estimates ‖x − x*‖_A / ‖x*‖_A to be within
     * this. The default, 0, makes no estimate.
     */
    public LinearSolverBuilder energyTolerance(double tolerance) {
        settings.energyTolerance = atLeast(0, tolerance, "energyTolerance");
        return this;
    }

    /** Limits the iterations of each solve. The default is max(10n, 10000). */
    public LinearSolverBuilder maxIterations(long iterations) {
        settings.maxIterations = between(0, Long.MAX_VALUE, iterations, "maxIterations");
        return this;
    }

    /** Sets the iterations between restarts of GMRES, each of which keeps a vector. The default is 50. */
    public LinearSolverBuilder restart(int iterations) {
        settings.restart = (int) between(1, 10_000, iterations, "restart");
        return this;
    }

    /** Gives steepest descent a fixed step, of which 2/(λmin + λmax) is the best. The default, 0, is the exact step. */
    public LinearSolverBuilder fixedStep(double step) {
        settings.fixedStep = atLeast(0, step, "fixedStep");
        return this;
    }

    /**
     * Improves each starting guess by projection onto this many of the latest solutions, at one vector of memory each.
     * About 10 suits time stepping. The default is 0.
     */
    public LinearSolverBuilder rememberSolutions(int count) {
        settings.rememberedSolutions = (int) between(0, 1000, count, "rememberSolutions");
        return this;
    }

    /** Chooses a built-in preconditioner. The default is {@link Preconditioning#AUTO}. */
    public LinearSolverBuilder preconditioner(Preconditioning kind) {
        if (requireNonNull(kind, "preconditioner") == Preconditioning.CUSTOM) {
            throw new IllegalArgumentException("for a CUSTOM preconditioner, pass the Preconditioner itself");
        }
        settings.preconditioning = kind;
        settings.custom = null;
        return this;
    }

    /** Uses a preconditioner of your own. */
    public LinearSolverBuilder preconditioner(Preconditioner preconditioner) {
        settings.custom = requireNonNull(preconditioner, "preconditioner");
        settings.preconditioning = Preconditioning.CUSTOM;
        return this;
    }

    /** Sets SSOR's ω, strictly between 0 and 2. The default is 1. */
    public LinearSolverBuilder relaxation(double omega) {
        if (!(omega > 0 && omega < 2)) {
            throw new IllegalArgumentException("relaxation must be strictly between 0 and 2, but is " + omega);
        }
        settings.relaxation = omega;
        return this;
    }

    /** Sets the steps of the Chebyshev preconditioner, each after the first costing a product. The default is 4. */
    public LinearSolverBuilder chebyshevDegree(int degree) {
        settings.chebyshevDegree = (int) between(1, 100, degree, "chebyshevDegree");
        return this;
    }

    /** Makes ICT and ILUT drop entries smaller than this, relative to the diagonal. The default is 1e-3. */
    public LinearSolverBuilder dropTolerance(double tolerance) {
        settings.dropTolerance = atLeast(0, tolerance, "dropTolerance");
        return this;
    }

    /**
     * Limits ICT's factor to this multiple of the entries in the matrix's lower triangle, and ILUT's factors to this
     * multiple of all its entries. The default is 3.
     */
    public LinearSolverBuilder fillLimit(double multiple) {
        settings.fillLimit = atLeast(1, multiple, "fillLimit");
        return this;
    }

    /** Declares the consecutive unknowns of each node, for AMG and block Jacobi. By default the pattern tells. */
    public LinearSolverBuilder blockSize(int unknownsPerNode) {
        settings.blockSize = (int) between(1, 1024, unknownsPerNode, "blockSize");
        return this;
    }

    /** Gives AMG the vectors that the matrix nearly annihilates, in place of the constants. */
    public LinearSolverBuilder nearNullSpace(double[]... vectors) {
        settings.nearNullSpace = copies(vectors, "nearNullSpace");
        return this;
    }

    /**
     * Declares an elasticity problem with one displacement per node and dimension. This sets the block size, and sets the
     * near null space to the rigid-body modes.
     *
     * @param dimensions 2 or 3
     * @param coordinates x, y (and z) of node 0, then of node 1, and so on
     */
    public LinearSolverBuilder nodeCoordinates(int dimensions, double[] coordinates) {
        between(2, 3, dimensions, "dimensions");
        Arguments.requireFinite(requireNonNull(coordinates, "coordinates"), "coordinates");
        if (coordinates.length % dimensions != 0) {
            throw new IllegalArgumentException(
                    "coordinates must have " + dimensions + " entries for each node, but has " + coordinates.length);
        }
        settings.blockSize = dimensions;
        settings.nearNullSpace = RigidBodyModes.of(coordinates, dimensions);
        return this;
    }

    /**
     * Declares that A·1 = 0, as in a pure Neumann problem. A stored matrix in unconnected pieces gets a constant on each
     * piece whose rows sum to zero. See {@link #nullSpace}.
     */
    public LinearSolverBuilder constantNullSpace() {
        settings.constantNullSpace = true;
        settings.nullSpace = List.of();
        return this;
    }

    /**
     * Declares independent vectors that span the null space of A, and of its transpose. Their part of b is removed and
     * reported, and x is the solution orthogonal to them.
     */
    public LinearSolverBuilder nullSpace(double[]... vectors) {
        settings.nullSpace = copies(vectors, "nullSpace");
        settings.constantNullSpace = false;
        return this;
    }

    /** Gives the diagonal of a matrix-free operator, which allows Jacobi and Chebyshev. */
    public LinearSolverBuilder operatorDiagonal(double[] diagonal) {
        Arguments.requireFinite(requireNonNull(diagonal, "operatorDiagonal"), "operatorDiagonal");
        settings.operatorDiagonal = diagonal.clone();
        return this;
    }

    /** Sets the threads, the caller's included. The default is the pool's parallelism, or with no pool every core. */
    public LinearSolverBuilder threads(int threads) {
        settings.threads = Ranges.threads(threads);
        return this;
    }

    /** Takes workers from this pool. By default each call starts its own, and ends them before it returns. */
    public LinearSolverBuilder pool(ForkJoinPool pool) {
        settings.pool = requireNonNull(pool, "pool");
        return this;
    }

    /** Allows the Vector API, as by default, or keeps to the scalar kernels. The results have the same bits. */
    public LinearSolverBuilder vectorKernels(boolean allowed) {
        settings.vectorKernels = allowed;
        return this;
    }

    /** Sets a monitor, which can watch or cancel. */
    public LinearSolverBuilder monitor(SolveMonitor monitor) {
        settings.monitor = requireNonNull(monitor, "monitor");
        return this;
    }

    /** Sets a monitor that can also see x, and which right-hand side it belongs to. Returning false cancels the call. */
    public LinearSolverBuilder watch(Predicate<SolveIterate> watcher) {
        settings.watcher = requireNonNull(watcher, "watcher");
        return this;
    }

    /** Makes results carry the residual history. */
    public LinearSolverBuilder recordHistory(boolean record) {
        settings.recordHistory = record;
        return this;
    }

    /** Returns a copy of the choices. */
    Settings settings() {
        return settings.checkedCopy();
    }

    private static List<double[]> copies(double[][] vectors, String name) {
        List<double[]> copies = new ArrayList<>();
        for (double[] vector : requireNonNull(vectors, name)) {
            String indexed = name + "[" + copies.size() + "]";
            Arguments.requireFinite(requireNonNull(vector, indexed), indexed);
            copies.add(vector.clone());
        }
        return List.copyOf(copies);
    }
}
