package dev.conjugo.cli.shell;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * The streams of one run.
 *
 * @param terminal whether a person is watching standard error
 */
public record Shell(InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
    // The bits of a file's mode that give its type, and their value for a pipe.
    private static final int FILE_TYPE = 0xf000;
    private static final int PIPE = 0x1000;

    /** Returns the process's own streams, as the launcher describes them. */
    public static Shell ofProcess() {
        bypassLaunchersFilter();
        return new Shell(
                System.in,
                writer(FileDescriptor.out),
                writer(FileDescriptor.err),
                Boolean.getBoolean("conjugo.terminal"));
    }

    /** Points standard error at the launcher's copy of the real one, past its filter for the JVM's notices. */
    private static void bypassLaunchersFilter() {
        Integer direct = Integer.getInteger("conjugo.stderr");
        if (direct != null) {
            try {
                Field number = FileDescriptor.class.getDeclaredField("fd");
                number.setAccessible(true);
                number.setInt(FileDescriptor.err, direct);
            } catch (ReflectiveOperationException | InaccessibleObjectException e) {
                // Messages still arrive through the filter, a line at a time.
            }
        }
    }

    private static PrintWriter writer(FileDescriptor descriptor) {
        return new PrintWriter(new FileOutputStream(descriptor), true, Charset.defaultCharset());
    }

    /** Returns whether the process's standard output is a pipe, in which a write fails only once the reader has seen enough. */
    public static boolean writesToPipe() {
        try {
            return ((int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE) == PIPE;
        } catch (IOException | UnsupportedOperationException e) {
            return false;
        }
    }

    /** Says on standard error what the user should know, though the run goes on. */
    public void warn(String warning) {
        err.println("conjugo: warning: " + Words.printable(warning));
    }

    /** Says on standard error why the run ends. */
    public void refuse(Refusal refusal) {
        err.println("conjugo: " + Words.printable(refusal.problem()));
        if (!refusal.advice().isEmpty()) {
            err.println(Words.printable(refusal.advice()));
        }
    }

    /** Starts a progress bar, which shows only on a terminal and only if the task turns out to be long. */
    public ProgressBar progress(String task) {
        return new ProgressBar(err, terminal, task);
    }
}
