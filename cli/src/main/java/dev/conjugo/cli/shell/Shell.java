package dev.conjugo.cli.shell;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.cli.text.Words;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.lang.reflect.Field;
import java.lang.reflect.InaccessibleObjectException;
import java.nio.charset.Charset;

/**
 * The streams of one run.
 *
 * @param terminal whether a person is watching standard error
 */
public record Shell(InputStream in, PrintWriter out, PrintWriter err, boolean terminal) {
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
