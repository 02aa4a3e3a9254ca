package dev.conjugo.cli.solve;

import dev.conjugo.LeastSquaresSolver;
import dev.conjugo.LeastSquaresSolverBuilder;
import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.input.Footprint;
import dev.conjugo.cli.option.Choices;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose how to solve. */
final class SolverOptions {
    private static final int DEFAULT_RESTART = 50;
    private static final String CONSTANT = "constant";

    /** The library's methods, and the one that has a solver of its own. */
    enum MethodName {
        CG,
        FLEXIBLE_CG,
        STEEPEST,
        MINRES,
        BICGSTAB,
        GMRES,
        AUTO,
        LSMR
    }

    enum Kernels {
        AUTO,
        SCALAR
    }

    @Option(
            names = "--method",
            paramLabel = "METHOD",
            converter = MethodNames.class,
            completionCandidates = MethodNames.class,
            description =
                    "${COMPLETION-CANDIDATES}. Default: cg. auto takes any square matrix, and lsmr finds the least squares for one of any shape.")
    MethodName named = MethodName.CG;

    @Option(
            names = "--damping",
            paramLabel = "D",
            description = "For lsmr: minimise |b - Ax|^2 + D^2 |x|^2. Default: 0.")
    @Nullable
    Double damping;

    @Option(
            names = "--preconditioner",
            paramLabel = "KIND",
            converter = PreconditionerKinds.class,
            completionCandidates = PreconditionerKinds.class,
            description = "${COMPLETION-CANDIDATES}. Default: auto.")
    Preconditioning preconditioner = Preconditioning.AUTO;

    @Option(names = "--rtol", paramLabel = "R", description = "Stop at |b - Ax| <= max(R |b|, A). Default: 1e-8.")
    double rtol = 1e-8;

    @Option(names = "--atol", paramLabel = "A", description = "The absolute part of that rule. Default: 0.")
    double atol;

    @Option(
            names = "--no-equilibration",
            description = "Stop by that rule alone, even if it ignores equations in small units.")
    boolean noEquilibration;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Default: 10 for each row, and at least 10000.")
    @Nullable
    Long maxIterations;

    @Option(names = "--restart", paramLabel = "N", description = "Iterations between restarts of gmres. Default: 50.")
    @Nullable
    Integer restart;

    @Option(
            names = "--null-space",
            paramLabel = "constant|FILE",
            completionCandidates = NullSpaces.class,
            description =
                    "The rows sum to zero, on the whole or on unconnected pieces; or FILE has null vectors, one to a column. Their part of b is removed, and x has none.")
    @Nullable
    Argument nullSpace;

    @Option(
            names = "--block-size",
            paramLabel = "N",
            description = "Unknowns at each node, for amg and block-jacobi. Default: found from the pattern.")
    @Nullable
    Integer blockSize;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
    @Nullable
    Integer threads;

    @Option(
            names = "--kernels",
            paramLabel = "auto|scalar",
            converter = KernelSets.class,
            completionCandidates = KernelSets.class,
            description = "Whether SIMD may be used. The answer has the same bits either way.")
    Kernels kernels = Kernels.AUTO;

    @Option(
            names = "--repeat",
            paramLabel = "N",
            description = "Set up and solve N times from scratch, and report the fastest.")
    int repeat = 1;

    /** Returns the method of a square solve. */
    Method method() {
        return Method.valueOf(named.name());
    }

    /** Returns a builder for least squares, or refuses a choice by its option's name. */
    LeastSquaresSolverBuilder leastSquaresBuilder() {
        requireRepeats();
        LeastSquaresSolverBuilder builder = LeastSquaresSolver.builder().vectorKernels(kernels == Kernels.AUTO);
        if (preconditioner == Preconditioning.NONE || preconditioner == Preconditioning.JACOBI) {
            builder.columnScaling(preconditioner == Preconditioning.JACOBI);
        } else if (preconditioner != Preconditioning.AUTO) {
            throw new Refusal(
                    "--preconditioner " + Words.kebab(preconditioner) + " is not for --method lsmr",
                    "Use auto, none, or jacobi, which scales the columns.");
        }
        Refusal.checkedSet("--damping", damping, builder::damping);
        Refusal.checkedSet("--rtol", rtol, builder::relativeTolerance);
        Refusal.checkedSet("--atol", atol, builder::absoluteTolerance);
        Refusal.checkedSet("--max-iterations", maxIterations, builder::maxIterations);
        Refusal.checkedSet("--threads", threads, builder::threads);
        return builder;
    }

    private void requireRepeats() {
        if (repeat < 1) {
            throw new Refusal("--repeat must be at least 1, but is " + repeat);
        }
    }

    /** Returns a builder with these choices, or refuses one of them by its option's name. */
    LinearSolverBuilder builder() {
        requireRepeats();
        Method method = method();
        if (damping != null) {
            throw new Refusal("--damping is for --method lsmr, but the method is " + Words.kebab(method));
        }
        if (restart != null && method != Method.GMRES && method != Method.AUTO) {
            throw new Refusal("--restart is for --method gmres, but the method is " + Words.kebab(method));
        }
        if (method.needsSymmetry() && !factory().isSymmetric()) {
            throw new Refusal(
                    "--preconditioner " + Words.kebab(preconditioner) + " is for --method gmres or bicgstab, or auto",
                    "With " + Words.kebab(method) + ", use --preconditioner ic or cholesky.");
        }
        LinearSolverBuilder builder = LinearSolver.builder()
                .method(method)
                .preconditioner(preconditioner)
                .equilibrate(!noEquilibration)
                .vectorKernels(kernels == Kernels.AUTO);
        Refusal.checkedSet("--rtol", rtol, builder::relativeTolerance);
        Refusal.checkedSet("--atol", atol, builder::absoluteTolerance);
        Refusal.checkedSet("--max-iterations", maxIterations, builder::maxIterations);
        Refusal.checkedSet("--restart", restart, builder::restart);
        Refusal.checkedSet("--block-size", blockSize, builder::blockSize);
        Refusal.checkedSet("--threads", threads, builder::threads);
        return isConstantNullSpace() ? builder.constantNullSpace() : builder;
    }

    boolean isConstantNullSpace() {
        return nullSpace != null && nullSpace.toString().equalsIgnoreCase(CONSTANT);
    }

    /** Returns the file of null vectors, if one was named. */
    @Nullable
    Argument nullVectors() {
        return isConstantNullSpace() ? null : nullSpace;
    }

    /** Returns the memory of a solve. {@code auto} counts as Jacobi, to which it falls back in a small heap. */
    Footprint footprint(int columns) {
        // A preconditioner that reads nothing of the matrix has no inverse diagonal to store.
        double vectors = Footprint.LEAN_SOLVE.vectors()
                + 2 * (columns - 1)
                + 4 * (Math.min(columns, 8) - 1)
                - (factory().requires(Requirement.DIAGONAL) || factory().requires(Requirement.ENTRIES) ? 0 : 1);
        double basis = named == MethodName.GMRES ? (restart == null ? DEFAULT_RESTART : restart) : 0;

        return new Footprint(
                vectors, basis, Footprint.LEAN_SOLVE.bytesPerEntry() + factory().bytesPerEntry());
    }

    boolean preconditionerNeedsSymmetry() {
        return factory().requires(Requirement.SYMMETRY);
    }

    private PreconditionerFactory factory() {
        return Preconditioners.factory(preconditioner);
    }

    static final class MethodNames extends Choices<MethodName> {
        MethodNames() {
            super(EnumSet.allOf(MethodName.class));
        }
    }

    static final class PreconditionerKinds extends Choices<Preconditioning> {
        PreconditionerKinds() {
            super(EnumSet.complementOf(EnumSet.of(Preconditioning.CUSTOM)));
        }
    }

    static final class NullSpaces implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return List.of(CONSTANT).iterator();
        }
    }

    static final class KernelSets extends Choices<Kernels> {
        KernelSets() {
            super(EnumSet.allOf(Kernels.class));
        }
    }
}
