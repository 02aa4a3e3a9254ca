package dev.conjugo.cli.input;

import dev.conjugo.cli.matlab.Workspace;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.io.TableFormat;
import dev.conjugo.sparse.io.VectorFiles;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads an unpacked file or archive, with what the user has said of it. */
record Content(@Nullable String variable, @Nullable TableFormat table) {
    LoadedMatrix matrix(Unpacked content, String name) throws IOException {
        return content.kind().isArchive() ? MatrixArchive.matrix(content, name, this) : matrixOfFile(content, name);
    }

    double[][] columns(Unpacked content, String name) throws IOException {
        return content.kind().isArchive() ? MatrixArchive.columns(content, name, this) : columnsOfFile(content, name);
    }

    /** Reads what is taken to be no archive, so that one within another is not opened. */
    LoadedMatrix matrixOfFile(Unpacked content, String name) throws IOException {
        if (content.kind() == Unpacked.Kind.MATLAB) {
            Workspace.Selection problem = Workspace.read(content.stream()).matrix(variable);
            return new LoadedMatrix(
                    name,
                    problem.matrix(),
                    "MATLAB, variable " + problem.name(),
                    false,
                    problem.rightHandSides(),
                    "the variable b",
                    List.of(),
                    problem.warnings());
        }
        requireNoVariable();
        return LoadedMatrix.of(
                name,
                table == null
                        ? MatrixFiles.load(content.stream(), name)
                        : MatrixFiles.load(content.stream(), name, table));
    }

    double[][] columnsOfFile(Unpacked content, String name) throws IOException {
        if (content.kind() == Unpacked.Kind.MATLAB) {
            return Workspace.read(content.stream()).columns(variable);
        }
        requireNoVariable();
        return VectorFiles.read(content.stream(), name);
    }

    private void requireNoVariable() throws Malformed {
        if (variable != null) {
            throw new Malformed("only a MATLAB file has variables");
        }
    }
}
