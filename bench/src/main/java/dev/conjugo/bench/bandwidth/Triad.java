package dev.conjugo.bench.bandwidth;

import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** STREAM's triad, a = b + s c, as a plain loop that the JIT vectorises. Like STREAM it counts 24 bytes an element. */
public final class Triad {
    public static final int BYTES = 24;

    /** Elements for which the three arrays, 400 MB, are out of most caches. */
    public static final int OUT_OF_CACHE = 1 << 24;

    private static final int STRIP = 1 << 15;

    private final double[] a;
    private final double[] b;
    private final double[] c;
    private final Executor.Chunk strip = this::strip;

    public Triad(int size) {
        a = new double[size];
        b = new double[size];
        c = new double[size];
        Arrays.fill(b, 1);
        Arrays.fill(c, 2);
    }

    public void run(Executor executor) {
        executor.run(Executor.chunks(a.length, STRIP), strip);
    }

    private void strip(int chunk, int worker) {
        int end = (int) Math.min(a.length, (chunk + 1L) * STRIP);
        for (int i = chunk * STRIP; i < end; i++) {
            a[i] = b[i] + 3 * c[i];
        }
    }
}
