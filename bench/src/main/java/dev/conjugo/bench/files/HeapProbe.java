package dev.conjugo.bench.files;

import dev.conjugo.bench.process.Programs;
import dev.conjugo.sparse.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntPredicate;

/** Finds the least heap in which a new JVM reads a file. Its {@code main} is that JVM. */
public final class HeapProbe {
    private static final String SUCCESS = "read the matrix";

    /** Enough for a JVM to start. */
    private static final int LEAST_MEBIBYTES = 8;

    private static final int MOST_MEBIBYTES = 1 << 16;
    private static final double PRECISION = 1.02;

    private HeapProbe() {}

    public static void main(String[] args) {
        try {
            System.out.println(SUCCESS + ": " + MatrixFiles.read(Path.of(args[0])));
        } catch (IOException | OutOfMemoryError e) {
            System.out.println(e);
        }
    }

    /** Returns the least -Xmx in MiB, erring upwards. */
    static int leastMebibytes(Path file, long matrixBytes) {
        return leastAbove(
                matrixBytes,
                heap -> Programs.output(Programs.java(List.of("-Xmx" + heap + "m"), HeapProbe.class, file.toString()))
                        .contains(SUCCESS));
    }

    /** Returns the least heap in MiB that suffices, erring upwards, given a number of bytes that is too few. */
    public static int leastAbove(long bytes, IntPredicate suffices) {
        return least((int) Math.max(LEAST_MEBIBYTES, bytes >> 20), suffices);
    }

    /** Doubles from {@code low}, which is taken to be too little, and then bisects. */
    static int least(int low, IntPredicate suffices) {
        int high = 2 * low;
        for (; !suffices.test(high); low = high, high *= 2) {
            if (high > MOST_MEBIBYTES) {
                throw new IllegalArgumentException("a new JVM fails even with -Xmx" + high + "m");
            }
        }
        while (high > Math.max(low + 1, PRECISION * low)) {
            int middle = (low + high) / 2;
            if (suffices.test(middle)) {
                high = middle;
            } else {
                low = middle;
            }
        }
        return high;
    }
}
