package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Heap;
import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.ProgressBar;
import dev.conjugo.cli.shell.Shell;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.table.AmbiguousTable;
import dev.conjugo.sparse.io.FileFormatException;
import dev.conjugo.sparse.io.TableFormat;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Loads what a run's arguments name. {@code -} is standard input, which can be read once. */
public final class Inputs {
    /** The help text of a matrix argument. */
    public static final String MATRIX_HELP =
            "A Matrix Market, Harwell-Boeing, .npz, PETSc, .mat (FILE or FILE:VARIABLE), triplet or CSV file, plain or in .gz, .bz2, .xz, .tar or .zip; - for"
                    + " standard input; or NAME:SIZE, where NAME is tridiagonal, poisson2d, poisson3d, diffusion3d,"
                    + " anisotropic3d, jumps3d, stencil27, mesh2d, shuffled2d or elasticity3d, and SIZE is the points"
                    + " along a side.";

    private interface Reader<T> {
        T read(Unpacked content, String name) throws IOException;
    }

    private final Shell shell;
    private final @Nullable TableFormat table;
    private boolean standardInputRead;

    /** Creates the loader of one run. */
    public Inputs(Shell shell, TableOption table) {
        this.table = table.format;
        this.shell = shell;
    }

    /** Generates or reads a matrix, and prints its file's warnings. A problem too large for the job is refused first. */
    public LoadedMatrix matrix(Argument argument, Footprint job) throws IOException {
        GeneratedProblem generated = GeneratedProblem.parse(argument.text()).orElse(null);
        LoadedMatrix loaded = generated != null
                ? generate(generated, job)
                : read(argument, new Content(argument.variable(), table)::matrix);
        for (String warning : loaded.warnings()) {
            shell.warn(loaded.name() + ": " + warning);
        }
        return loaded;
    }

    /** Reads the columns of a file, one array each. */
    public double[][] columns(Argument argument) throws IOException {
        return read(argument, new Content(argument.variable(), null)::columns);
    }

    private LoadedMatrix generate(GeneratedProblem generated, Footprint job) {
        String name = generated.toString();
        double likely = job.likely(generated.rows(), generated.nonzeros());
        generated.requireWithinLimit(likely);
        job.require(name, generated.rows(), generated.nonzeros());
        ProgressBar bar = shell.progress("Generating " + name);
        try (bar) {
            return LoadedMatrix.generated(name, generated.problem().matrix(generated.size()));
        } catch (OutOfMemoryError e) {
            throw Heap.exhausted(name, likely);
        }
    }

    private <T> T read(Argument argument, Reader<T> reader) throws IOException {
        String name = argument.toString();
        Path file = argument.isStandardInput() ? null : argument.file();
        long size = file != null && Files.isRegularFile(file) ? Files.size(file) : 0;
        try (InputStream source = open(argument);
                ProgressBar bar = shell.progress("Reading " + name);
                Unpacked content = Unpacked.of(new Metered(source, size, bar))) {
            return reader.read(content, name);
        } catch (FileFormatException | FileSystemException e) {
            if (e.getCause() instanceof AmbiguousTable doubt) {
                throw new Refusal(
                        name + ": " + doubt.getMessage(),
                        "Settle it with --table dense, --table triplets-from-0 or --table triplets-from-1.");
            }
            throw e;
        } catch (Malformed e) {
            throw new Refusal(name + ": " + e.problem());
        } catch (EOFException e) {
            throw new Refusal(name + ": the data ends early; it may be an incomplete download");
        } catch (IOException e) {
            throw new Refusal(name + " is damaged or unreadable: " + e.getMessage());
        }
    }

    private InputStream open(Argument argument) throws IOException {
        if (argument.isStandardInput()) {
            if (standardInputRead) {
                throw new Refusal("only one argument can be -, since standard input is read once");
            }
            standardInputRead = true;
            return shell.in();
        }
        if (argument.toString().isEmpty()) {
            throw new Refusal("a file's name is empty");
        }
        Path file = argument.file();
        if (file == null) {
            throw new NoSuchFileException(argument.text());
        }
        if (Files.isDirectory(file)) {
            throw new Refusal(argument + " is a directory", "Name a file in it.");
        }
        return Files.newInputStream(file);
    }

    /** Advances the progress bar by the bytes read from the file, before any decompression. */
    private static final class Metered extends FilterInputStream {
        private final long size;
        private final ProgressBar bar;
        private long position;

        Metered(InputStream in, long size, ProgressBar bar) {
            super(in);
            this.size = size;
            this.bar = bar;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = in.read(buffer, offset, length);
            if (size > 0 && count > 0) {
                position += count;
                bar.advance((double) position / size);
            }
            return count;
        }
    }
}
