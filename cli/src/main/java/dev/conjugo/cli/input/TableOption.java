package dev.conjugo.cli.input;

import dev.conjugo.cli.option.Choices;
import dev.conjugo.sparse.io.TableFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option of every command that reads a matrix. */
public final class TableOption {
    @Option(
            names = "--table",
            paramLabel = "FORM",
            converter = Formats.class,
            completionCandidates = Formats.class,
            description =
                    "How a text or CSV file holds the matrix, where its content does not say: ${COMPLETION-CANDIDATES}.")
    @Nullable
    TableFormat format;

    static final class Formats extends Choices<TableFormat> {
        Formats() {
            super(List.of(TableFormat.values()));
        }
    }
}
