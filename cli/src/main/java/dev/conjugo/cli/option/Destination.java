package dev.conjugo.cli.option;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.shell.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Checks where a result will go, before the work that makes it. */
public final class Destination {
    private static final Path STANDARD_OUTPUT = Path.of("/dev/stdout");

    /** What writes a file. */
    @FunctionalInterface
    public interface Writing {
        void to(Path file) throws IOException;
    }

    private Destination() {}

    /** Writes a file or standard output, whose reader may leave early, as {@code head} does. */
    public static void write(Path file, Writing writing) throws IOException {
        try {
            writing.to(resolve(file));
        } catch (IOException e) {
            if (!isStandardOutput(file) || !Shell.writesToPipe()) {
                throw e;
            }
        }
    }

    /** Tells whether the argument means standard output, as {@code -} does. */
    public static boolean isStandardOutput(@Nullable Path file) {
        return file != null && (file.toString().equals("-") || file.equals(STANDARD_OUTPUT));
    }

    /** Returns the path to write to for this argument. */
    private static Path resolve(Path file) {
        return isStandardOutput(file) ? STANDARD_OUTPUT : file;
    }

    /**
     * Refuses a file that cannot be written, or that is one of the {@code others} which the run reads or writes. It
     * accepts null, for an option that was not given, and changes nothing.
     */
    public static void check(String option, @Nullable Path file, @Nullable Path... others) throws IOException {
        if (file == null || isStandardOutput(file)) {
            return;
        }
        String cannot = "cannot write " + option + " " + file + ": ";
        if (Files.isDirectory(file)) {
            throw new Refusal(cannot + "it is a directory");
        }
        if (Files.exists(file) && !Files.isWritable(file)) {
            throw new Refusal(cannot + "it is read-only");
        }
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            return;
        }
        Path target = real(file);
        for (Path other : others) {
            if (other != null && real(other).equals(target)) {
                throw new Refusal(cannot + "this run also uses that file for something else", "Choose another name.");
            }
        }
        Path folder = target.resolveSibling(".");
        if (!Files.isDirectory(folder)) {
            throw new Refusal(cannot + "its directory does not exist");
        }
        // Permission bits do not tell of read-only or special file systems.
        try {
            Files.delete(Files.createTempFile(folder, ".conjugo-", ".tmp"));
        } catch (IOException e) {
            throw new Refusal(cannot + "no file can be created in its directory");
        }
    }

    private static Path real(Path file) throws IOException {
        if (Files.isRegularFile(file)) {
            return file.toRealPath();
        }
        Path absolute = file.toAbsolutePath();
        if (Files.isSymbolicLink(absolute) && Files.notExists(absolute)) {
            return real(absolute.resolveSibling(Files.readSymbolicLink(absolute)));
        }
        Path folder = absolute.getParent();
        return folder != null && Files.isDirectory(folder)
                ? folder.toRealPath().resolve(absolute.getFileName())
                : absolute;
    }
}
