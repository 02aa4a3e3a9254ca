package dev.conjugo.bench.corpus;

import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.workload.SystemFile;
import dev.conjugo.bench.workload.Workload;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Times the first solve of a new JVM, which has loaded the system and nothing else of the library. Its {@code main} is that
 * JVM, which has this one's heap and collector, but no archive of classes.
 */
public final class FirstCall {
    private FirstCall() {}

    /** Takes a thread count, and the {@link SystemFile}s of the system and the answer. */
    public static void main(String[] args) {
        Workload system = SystemFile.read(Path.of(args[1]));
        long start = System.nanoTime();
        double[] x = Conjugo.autoBuilder(system, Integer.parseInt(args[0]))
                .prepare(system.matrix())
                .solve(system.b())
                .x();
        long nanos = System.nanoTime() - start;
        SystemFile.giveAnswer(Path.of(args[2]), x);
        System.out.println("ok " + nanos * 1e-9);
    }

    static Measurement take(Workload system, int threads) {
        List<String> program = Programs.java(Programs.jvmFlags(), FirstCall.class, String.valueOf(threads));
        try (Turns jvm = new DriverTurns(
                program, Map.of(), system, (reply, residual) -> Measurement.ofTotal(reply[0], residual, "new JVM"))) {
            return jvm.take(Double.POSITIVE_INFINITY);
        }
    }
}
