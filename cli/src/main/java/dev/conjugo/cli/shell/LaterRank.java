package dev.conjugo.cli.shell;

import java.io.FilterWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.Arrays;

/**
 * The streams of every rank but the first, which leave the talking to it. What goes wrong before MPI runs, such as a
 * mistyped option, cannot be agreed. So a later rank waits before it complains: if rank 0 has the same complaint, the
 * job is ended meanwhile.
 */
public final class LaterRank {
    /** Long enough for rank 0 to start and fail on a busy machine, and for its launcher to end the job. */
    private static final long PATIENCE_MILLIS = 15_000;

    private LaterRank() {}

    /** Tells whether this process is such a rank, by what mpirun and srun put in its environment. */
    public static boolean isThis(String[] args) {
        String rank = Arrays.asList(args).contains("--mpi") ? System.getenv("PMIX_RANK") : null;
        return rank != null && !rank.equals("0");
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
