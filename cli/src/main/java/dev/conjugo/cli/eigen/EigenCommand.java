package dev.conjugo.cli.eigen;

import dev.conjugo.EigenSolver;
import dev.conjugo.EigenSolverBuilder;
import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.input.Coordinates;
import dev.conjugo.cli.input.Footprint;
import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.Mirror;
import dev.conjugo.cli.input.TableOption;
import dev.conjugo.cli.option.Choices;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.report.Outputs;
import dev.conjugo.cli.shell.ProgressBar;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.eigen.EigenSearch;
import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.system.Asymmetry;
import dev.conjugo.linear.EigenResult;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Sides;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo eigen}: check, load, search, save, print. */
@Command(
        name = "eigen",
        description = "Find the smallest or largest eigenpairs of K x = lambda M x.",
        abbreviateSynopsis = true,
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  conjugo eigen poisson2d:300",
            "  conjugo eigen stiffness.mtx --mass mass.mtx --coordinates nodes.csv --count 10 -o modes.npy",
            "",
            "Exit status: 0 converged, 1 ran without converging, 2 bad input or usage."
        })
public final class EigenCommand implements Callable<Integer> {
    private static final int DEFAULT_COUNT = 6;

    private final Shell shell;

    @Parameters(paramLabel = "MATRIX", description = Inputs.MATRIX_HELP)
    Argument matrix = Argument.NONE;

    @Mixin
    TableOption table = new TableOption();

    @Option(names = "--count", paramLabel = "K", description = "The pairs to find. Default: 6.")
    @Nullable
    Integer count;

    @Option(names = "--mass", paramLabel = "FILE", description = "The matrix M. Default: the identity.")
    @Nullable
    Argument mass;

    @Option(names = "--largest", description = "Find the largest eigenvalues, not the smallest.")
    boolean largest;

    @Option(names = "--coordinates", paramLabel = "FILE", description = Coordinates.HELP)
    @Nullable
    Argument coordinates;

    @Option(names = "--mirror", description = "Each file holds one triangle of a symmetric matrix: complete it.")
    boolean mirror;

    @Option(
            names = "--rtol",
            paramLabel = "R",
            description = "Stop at |Kx - lambda Mx| <= R |lambda Mx|. Default: 1e-8.")
    @Nullable
    Double rtol;

    @Option(names = "--max-iterations", paramLabel = "N", description = "Default: 10 for each row, and at least 10000.")
    @Nullable
    Long maxIterations;

    @Option(
            names = "--preconditioner",
            paramLabel = "KIND",
            converter = SymmetricKinds.class,
            completionCandidates = SymmetricKinds.class,
            description = "${COMPLETION-CANDIDATES}. Default: auto. cholesky is shift and invert.")
    Preconditioning preconditioner = Preconditioning.AUTO;

    @Option(names = "--threads", paramLabel = "N", description = "Default: every core.")
    @Nullable
    Integer threads;

    @Mixin
    Outputs outputs = new Outputs();

    /** Runs on these streams. */
    public EigenCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        EigenSolverBuilder builder = EigenSolver.builder().preconditioner(preconditioner);
        Refusal.checkedSet("--rtol", rtol, builder::relativeTolerance);
        Refusal.checkedSet("--max-iterations", maxIterations, builder::maxIterations);
        Refusal.checkedSet("--threads", threads, builder::threads);
        outputs.check(null, matrix, mass, coordinates);

        long start = System.nanoTime();
        Inputs inputs = new Inputs(shell, table);
        LoadedMatrix k = load(inputs, matrix);
        int n = k.matrix().rows();
        int pairs = count != null ? count : Math.max(1, Math.min(n, DEFAULT_COUNT));
        if (pairs < 1 || pairs > n) {
            throw new Refusal(
                    "--count must be from 1 to the " + Words.count(n, "row") + " of " + k.name() + ", but is " + pairs);
        }
        new Footprint((double) EigenSearch.vectors(pairs, n, mass != null), 0, Footprint.LEAN_SOLVE.bytesPerEntry())
                .require(k.name(), n, k.matrix().nonzeros());
        LoadedMatrix m = mass == null ? null : load(inputs, mass);
        if (m != null && m.matrix().rows() != n) {
            throw new Refusal("--mass " + m.name() + " has "
                    + Words.count(m.matrix().rows(), "row") + ", but " + k.name() + " has " + Words.count(n));
        }
        Coordinates nodes = Coordinates.read(inputs, coordinates, n, null);
        if (nodes.dimensions() > 0) {
            builder.nodeCoordinates(nodes.dimensions(), nodes.byNode());
        }
        double loadSeconds = (System.nanoTime() - start) * 1e-9;

        EigenResult result = search(prepare(builder, k, m), pairs);
        EigenOutput outcome = new EigenOutput(k, m, largest, result, loadSeconds);
        outputs.deliver(shell, result::eigenvectors, outcome::page, outcome::json, outcome::summary);
        return result.converged() ? 0 : 1;
    }

    private static EigenSolver prepare(EigenSolverBuilder builder, LoadedMatrix k, @Nullable LoadedMatrix m) {
        try {
            return m == null ? builder.prepare(k.matrix()) : builder.prepare(k.matrix(), m.matrix());
        } catch (IllegalArgumentException e) {
            refuseAsymmetry(k);
            if (m != null) {
                refuseAsymmetry(m);
            }
            throw e;
        }
    }

    private EigenResult search(EigenSolver solver, int pairs) {
        ProgressBar bar = shell.progress("Finding " + Words.count(pairs, "eigenpair"));
        try (bar) {
            return largest ? solver.largest(pairs) : solver.smallest(pairs);
        }
    }

    private LoadedMatrix load(Inputs inputs, Argument file) throws IOException {
        LoadedMatrix given = inputs.matrix(file, Footprint.LEAN_SOLVE);
        given.requireValues();
        given.requireSquare("");
        return mirror ? Mirror.of(given) : given;
    }

    /** Words the library's refusal with the file's name, and counting from 1. */
    private static void refuseAsymmetry(LoadedMatrix loaded) {
        Csr a = CsrBridge.arrays(loaded.matrix());
        Symmetry symmetry = Symmetry.of(a, Asymmetry.TOLERANCE, Executor.SERIAL);
        int i = symmetry.row();
        int j = symmetry.column();
        if (!symmetry.withinTolerance()) {
            throw new Refusal(
                    loaded.name() + " is not symmetric: entry (" + (i + 1) + ", " + (j + 1) + ") is " + a.get(i, j)
                            + ", but entry (" + (j + 1) + ", " + (i + 1) + ") is " + a.get(j, i),
                    Sides.of(a).isOneTriangle()
                            ? "Only one triangle is stored. If that is half of a symmetric matrix, add --mirror."
                            : "If boundary rows were replaced, remove those rows and their columns.");
        }
    }

    static final class SymmetricKinds extends Choices<Preconditioning> {
        SymmetricKinds() {
            super(Arrays.stream(Preconditioning.values())
                    .filter(kind -> kind != Preconditioning.CUSTOM
                            && Preconditioners.factory(kind).isSymmetric())
                    .toList());
        }
    }
}
