package dev.conjugo.cli.matrix;

import dev.conjugo.cli.input.Argument;
import dev.conjugo.cli.input.Footprint;
import dev.conjugo.cli.input.Inputs;
import dev.conjugo.cli.input.LoadedMatrix;
import dev.conjugo.cli.input.TableOption;
import dev.conjugo.cli.option.Destination;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.ProgressBar;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code conjugo convert}. */
@Command(
        name = "convert",
        description = "Write a matrix as Matrix Market, to the last bit.",
        footerHeading = "%nExamples:%n",
        footer = {"  conjugo convert bcsstk14.rsa bcsstk14.mtx", "  conjugo convert elasticity3d:48 elasticity.mtx.gz"})
public final class ConvertCommand implements Callable<Integer> {
    private final Shell shell;

    @Parameters(index = "0", paramLabel = "MATRIX", description = Inputs.MATRIX_HELP)
    Argument matrix = Argument.NONE;

    @Mixin
    TableOption table = new TableOption();

    @Parameters(
            index = "1",
            paramLabel = "OUT.mtx",
            description = "The file to write, gzipped if its name ends in .gz; - for standard output.")
    Path output = Path.of("");

    /** Creates the command on the shell's streams. */
    public ConvertCommand(Shell shell) {
        this.shell = shell;
    }

    @Override
    public Integer call() throws IOException {
        if (output.toString().matches("(?i).*\\.(npz|npy|rb|hb|rsa|rua|mat|csv|bz2|xz|zip|tar|tgz|tar\\.gz)")) {
            throw new Refusal(
                    "convert writes Matrix Market, but the name " + output + " promises another format",
                    "End it in .mtx or .mtx.gz.");
        }
        Destination.check("the file", output, matrix.file());
        LoadedMatrix loaded = new Inputs(shell, table).matrix(matrix, Footprint.MATRIX);
        CsrMatrix a = loaded.matrix();
        if (loaded.pattern()) {
            shell.warn(loaded.name() + " is a pattern, so each entry is written as 1");
        }
        if (!loaded.rightHandSides().isEmpty()) {
            shell.warn("only the matrix is written, not the right-hand sides from " + loaded.rightHandSidesSource());
        }
        ProgressBar bar = shell.progress("Writing " + output);
        try (bar) {
            Destination.write(output, file -> MatrixFiles.write(a, file));
        }
        if (!Destination.isStandardOutput(output)) {
            shell.out()
                    .println("Wrote " + Words.printable(output.toString()) + ": " + Words.count(a.rows()) + " x "
                            + Words.count(a.columns()) + ", " + Words.count(a.nonzeros(), "entry") + ".");
        }
        return 0;
    }
}
