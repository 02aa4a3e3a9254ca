package dev.conjugo.bench.timing;

import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.function.DoubleSupplier;
import java.util.function.Predicate;
import javax.management.JMException;
import javax.management.ObjectName;

/** Times code in this JVM. */
public final class Clock {
    /** A JVM counts as warm when it has spent this long neither compiling nor getting faster. */
    private static final double QUIET_SECONDS = 0.2;

    private static final double GAIN = 0.95;
    private static final long COMPILING_MILLISECONDS = 10;
    private static final double LONGEST_WARM_UP_SECONDS = 8;

    private Clock() {}

    /** Returns seconds from an arbitrary origin. */
    public static double now() {
        return System.nanoTime() * 1e-9;
    }

    public static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) * 1e-9;
    }

    /** Repeats a piece of work, which returns its time, until that is steady. */
    public static void warmUp(DoubleSupplier work) {
        warmUp(work, LONGEST_WARM_UP_SECONDS, again -> again);
    }

    /** The same for work that processes do together. {@code agree} turns each one's wish to go on into that of all. */
    public static void warmUp(DoubleSupplier work, double longestSeconds, Predicate<Boolean> agree) {
        double start = now();
        double changed = start;
        double best = Double.POSITIVE_INFINITY;
        long compiled = compilationMilliseconds();
        do {
            double time = work.getAsDouble();
            if (time < GAIN * best || compilationMilliseconds() - compiled > COMPILING_MILLISECONDS) {
                changed = now();
                compiled = compilationMilliseconds();
            }
            best = Math.min(best, time);
        } while (agree.test((now() - changed < QUIET_SECONDS || isCompiling()) && now() - start < longestSeconds));
    }

    /** Returns whether HotSpot is compiling Conjugo. The total compilation time would show that only afterwards. */
    private static boolean isCompiling() {
        try {
            ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
            Object queues = ManagementFactory.getPlatformMBeanServer().invoke(commands, "compilerQueue", null, null);
            return queues.toString().contains("dev.conjugo");
        } catch (JMException notHotSpot) {
            return false;
        }
    }

    private static long compilationMilliseconds() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        return compiler == null ? 0 : compiler.getTotalCompilationTime();
    }
}
