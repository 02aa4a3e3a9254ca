package dev.conjugo.cli.shell;

import dev.conjugo.cli.text.Words;
import java.io.PrintWriter;
import java.util.function.Supplier;

/** One line on a terminal, redrawn by its own thread so that the work only stores numbers. Closing erases it. */
public final class ProgressBar implements AutoCloseable {
    /** A task that ends sooner than this shows nothing. */
    private static final long FIRST_MILLIS = 400;

    private static final long REDRAW_MILLIS = 100;
    private static final int CELLS = 20;

    /** Line wrapping is off while drawing, so that a narrow window clips the line instead of scrolling. */
    private static final String START = "\r\033[?7l";

    private static final String END = "\033[K\033[?7h\r";

    private final PrintWriter err;
    private final long started = System.nanoTime();
    private volatile String task;
    private volatile Supplier<String> detail = String::new;
    private volatile double fraction = Double.NaN;
    private boolean drawn;
    private boolean closed;

    ProgressBar(PrintWriter err, boolean terminal, String task) {
        this.err = err;
        this.task = task;
        if (terminal) {
            Thread painter = new Thread(this::paintUntilClosed, "conjugo-progress");
            painter.setDaemon(true);
            painter.start();
        }
    }

    /** Moves on to a task whose extent is not known yet. */
    public void begin(String task, Supplier<String> detail) {
        this.fraction = Double.NaN;
        this.task = task;
        this.detail = detail;
    }

    /** Sets the share of the task that is done. */
    public void advance(double fraction) {
        this.fraction = fraction;
    }

    private synchronized void paintUntilClosed() {
        try {
            for (long pause = FIRST_MILLIS; !closed; pause = REDRAW_MILLIS) {
                wait(pause);
                if (!closed) {
                    err.print(START + line() + END);
                    err.flush();
                    drawn = true;
                }
            }
        } catch (InterruptedException | OutOfMemoryError e) {
            // The bar is dispensable, and the task reports its own failures.
        }
    }

    private String line() {
        double done = Math.max(0, Math.min(1, fraction));
        int full = (int) (done * CELLS);
        String bar = Double.isNaN(done)
                ? "..."
                : " [" + "#".repeat(full) + "-".repeat(CELLS - full) + "] " + (int) (100 * done) + "%";
        return Words.printable(task) + bar + "  " + (System.nanoTime() - started) / 1_000_000_000 + " s  "
                + detail.get();
    }

    @Override
    public synchronized void close() {
        closed = true;
        notifyAll();
        if (drawn) {
            err.print(START + END);
            err.flush();
        }
    }
}
