package dev.conjugo.cli.matrix;

import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.input.Footprint;
import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.TableOption;
import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.shell.ProgressBar;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Json;
import dev.conjugo.cli.text.Summary;
import dev.conjugo.cli.text.Words;
import dev.conjugo.internal.linear.direct.cholesky.Analysis;
import dev.conjugo.linear.Method;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.csr.Symmetry;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo info}. */
@Command(
        name = "info",
        description = "Describe a matrix, and suggest how to solve it.",
        footerHeading = "%nExamples:%n",
        footer = {"  conjugo info 1138_bus.tar.gz", "  conjugo info elasticity3d:20 --json"})
public final class InfoCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(paramLabel = "MATRIX", description = Inputs.MATRIX_HELP)
    Argument matrix = Argument.NONE;

    @Mixin
    TableOption table = new TableOption();

    @Option(names = "--json", description = "Print one JSON object, and nothing else.")
    boolean json;

    /** Creates the command on the shell's streams. */
    public InfoCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        LoadedMatrix loaded = new Inputs(shell, table).matrix(matrix, Footprint.MATRIX);
        MatrixProfile found;
        ProgressBar bar = shell.progress("Analysing");
        try (bar) {
            found = new MatrixProfile(loaded);
        }
        if (json) {
            shell.out().println(json(found));
        } else {
            summary(found).print(shell.out());
        }
        return 0;
    }

    private static Summary summary(MatrixProfile found) {
        CsrMatrix a = found.a;
        RowCensus rows = found.rows;
        Summary summary = new Summary(found.loaded.name() + " (" + found.loaded.format() + ")")
                .row("size", Words.count(a.rows()) + " x " + Words.count(a.columns()))
                .row(
                        "entries",
                        Words.count(a.nonzeros()) + ", from " + Words.count(rows.shortest) + " to "
                                + Words.count(rows.longest) + " in a row"
                                + (rows.explicitZeros > 0
                                        ? "; " + Words.count(rows.explicitZeros, "explicit zero")
                                        : "")
                                + (found.loaded.pattern() ? "; a pattern, with no values" : ""))
                .row("symmetry", symmetry(found));
        if (!found.loaded.pattern()) {
            summary.row(
                            "diagonal",
                            Words.count(rows.positive) + " positive, " + Words.count(rows.negative) + " negative, "
                                    + Words.count(rows.zero) + " zero")
                    .row(
                            "dominance",
                            "the diagonal dominates " + Words.count(rows.dominant) + " of "
                                    + Words.count(a.rows(), "row") + ", " + Words.count(rows.strictlyDominant)
                                    + " strictly");
        }
        summary.row("bandwidth", Words.count(found.bandwidth))
                .row("blocks", found.blockSize == 1 ? "none" : "dense " + found.blockSize + " x " + found.blockSize);
        if (found.symmetry != null) {
            summary.row("layout", found.layout != null ? found.layout : "unknown, since it does not fit the heap")
                    .row(
                            "memory",
                            Words.bytes(found.matrixBytes()) + " for the matrix, about "
                                    + Words.bytes(found.solveBytes()) + " to solve with jacobi"
                                    + (found.solveBytes() > Heap.limit()
                                            ? " (JAVA_OPTS=" + Heap.flag(found.solveBytes()) + ")"
                                            : ""));
        }
        if (found.cholesky != null) {
            summary.row(
                    "cholesky",
                    Words.count(found.cholesky.nonzeros(), "entry") + " in the factor, "
                            + Words.bytes(found.cholesky.bytes()) + ", " + Words.scientific(found.cholesky.flops())
                            + " flops");
        }
        if (!found.loaded.rightHandSides().isEmpty()) {
            summary.row(
                    "includes",
                    Words.count(found.loaded.rightHandSides().size(), "right-hand side") + ", from "
                            + found.loaded.rightHandSidesSource());
        }
        return summary.advise(found.suggestion().advice());
    }

    private static String symmetry(MatrixProfile found) {
        Symmetry symmetry = found.symmetry;
        if (symmetry == null) {
            return "not square";
        }
        if (symmetry.withinTolerance()) {
            return symmetry.exact() ? "symmetric" : "symmetric within rounding";
        }
        int i = symmetry.row();
        int j = symmetry.column();
        return "not symmetric: entry (" + (i + 1) + ", " + (j + 1) + ") is " + found.a.get(i, j) + ", but entry ("
                + (j + 1) + ", " + (i + 1) + ") is " + found.a.get(j, i);
    }

    private static Json json(MatrixProfile found) {
        RowCensus rows = found.rows;
        Method method = found.suggestion().method();
        Analysis factor = found.cholesky;
        return new Json()
                .put("matrix", found.loaded.name())
                .put("format", found.loaded.format())
                .put("rows", found.a.rows())
                .put("columns", found.a.columns())
                .put("nonzeros", found.a.nonzeros())
                .put("explicit_zeros", rows.explicitZeros)
                .put("shortest_row", rows.shortest)
                .put("longest_row", rows.longest)
                .put("pattern", found.loaded.pattern())
                .put("symmetric", found.isSymmetric())
                .put("exactly_symmetric", found.symmetry != null && found.symmetry.exact())
                .put("positive_diagonal", rows.positive)
                .put("negative_diagonal", rows.negative)
                .put("zero_diagonal", rows.zero)
                .put("dominant_rows", rows.dominant)
                .put("strictly_dominant_rows", rows.strictlyDominant)
                .put("rows_sum_to_zero", found.rowsSumToZero)
                .put("bandwidth", found.bandwidth)
                .put("block_size", found.blockSize)
                .put("layout", found.layout)
                .put("matrix_bytes", (long) found.matrixBytes())
                .put("solve_bytes", (long) found.solveBytes())
                .put("factor_nonzeros", factor == null ? null : factor.nonzeros())
                .put("factor_bytes", factor == null ? null : (long) factor.bytes())
                .put("factor_flops", factor == null ? null : factor.flops())
                .put("right_hand_sides", found.loaded.rightHandSides().size())
                .put("method", method == null ? null : Words.kebab(method))
                .put("advice", found.suggestion().advice())
                .put("comments", found.loaded.comments())
                .put("warnings", found.loaded.warnings());
    }
}
