package dev.conjugo.cli.shell;

import dev.conjugo.mpi.internal.binding.Launcher;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;

/**
 * Silences every MPI rank but 0, which prints for all. Ranks cannot agree on an error that precedes MPI's start, such
 * as a mistyped option, so a later rank waits before it prints one. If rank 0 has the same error, the job ends in that
 * time.
 */
public final class LaterRank {
    /** Long enough for rank 0 to start and fail on a busy machine, and for its launcher to end the job. */
    private static final long PATIENCE_MILLIS = 15_000;

    private LaterRank() {}

    /** Tells whether this process is an MPI rank other than 0, from the environment that mpirun and srun set. */
    public static boolean isThis(String[] args) {
        return Arrays.asList(args).contains("--mpi") && new Launcher(System.getenv()).isLaterRank();
    }

    /** Returns streams that drop the output, and hold back the first error. */
    public static Shell hush(Shell shell) {
        return new Shell(
                shell.in(), new PrintWriter(Writer.nullWriter()), new PrintWriter(new Late(shell.err()), true), false);
    }

    private static final class Late extends FilterWriter {
        private boolean waited;

        Late(Writer out) {
            super(out);
        }

        @Override
        public void write(String text, int from, int length) throws IOException {
            try {
                Thread.sleep(waited ? 0 : PATIENCE_MILLIS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            waited = true;
            super.write(text, from, length);
        }
    }
}
