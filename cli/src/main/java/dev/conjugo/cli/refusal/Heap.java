package dev.conjugo.cli.refusal;

import dev.conjugo.cli.text.Words;

/** Tells the user how much memory a job needs, and how to grant it. */
public final class Heap {
    /** The collector keeps part of the heap from long-lived arrays. */
    private static final double HEADROOM = 1.15;

    private Heap() {}

    /** Returns the most that this JVM may allocate. */
    public static long limit() {
        return Runtime.getRuntime().maxMemory();
    }

    /** Returns the refusal of a job that does not fit. An estimate within the limit has proved wrong, and is dropped. */
    public static Refusal exhausted(String job, double likely) {
        boolean known = likely * HEADROOM > limit();
        return new Refusal(
                job + " needs " + (likely > limit() ? "about " + Words.bytes(likely) + " of memory" : "more memory")
                        + ", but the Java heap is limited to " + Words.bytes((double) limit()),
                "Grant more with JAVA_OPTS=" + flag(known ? Math.max(likely, 1.2 * limit()) : 2.0 * limit())
                        + ", on a machine that has it.");
    }

    /** Returns the JVM flag that makes room for this many bytes of arrays. */
    public static String flag(double bytes) {
        double mebibytes = bytes * HEADROOM / (1 << 20);
        return mebibytes > 2048
                ? "-Xmx" + (long) Math.ceil(mebibytes / 1024) + "g"
                : "-Xmx" + 64 * (long) Math.ceil(mebibytes / 64) + "m";
    }

    /** Tells whether the heap ran out, perhaps on another thread. */
    public static boolean ranOut(Throwable failure) {
        Throwable cause = failure.getCause();
        return failure instanceof OutOfMemoryError || (cause != null && ranOut(cause));
    }
}
