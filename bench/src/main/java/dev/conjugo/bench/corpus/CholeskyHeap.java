package dev.conjugo.bench.corpus;

import dev.conjugo.bench.files.HeapProbe;
import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.workload.SystemFile;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.linear.Preconditioning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds the least heap in which a new JVM loads a system and solves it by Cholesky. Its {@code main} is that JVM. */
public final class CholeskyHeap {
    private static final String SUCCESS = "solved the system";

    private CholeskyHeap() {}

    /** Takes a {@link SystemFile} and a thread count. */
    public static void main(String[] args) {
        try {
            Workload system = SystemFile.read(Path.of(args[0]));
            double[] x = Conjugo.builder(Preconditioning.CHOLESKY, Integer.parseInt(args[1]))
                    .prepare(system.matrix())
                    .solve(system.b())
                    .x();

            System.out.println(system.residual(x).relative() <= Measurement.TOLERANCE ? SUCCESS : "unsolved");
        } catch (RuntimeException | OutOfMemoryError tooLittleHeap) {
            System.out.println(tooLittleHeap);
        }
    }

    /** Returns the least -Xmx in bytes, erring upwards, given a number of bytes that is too few. */
    static double leastBytes(Workload system, int threads, double tooFew) {
        return 0x1p20
                * HeapProbe.leastAbove((long) tooFew, heap -> {
                    List<String> flags = new ArrayList<>(Programs.jvmFlags());
                    flags.add("-Xmx" + heap + "m");
                    String file = system.file().toString();
                    return Programs.output(Programs.java(flags, CholeskyHeap.class, file, String.valueOf(threads)))
                            .contains(SUCCESS);
                });
    }
}
