package dev.conjugo.bench.corpus;

import dev.conjugo.bench.contender.NativePeers;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.workload.Workload;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** CHOLMOD on OpenBLAS's kernels of one core type. */
public record Cholmod(String program, String core) {
    private static final String CORE_TYPE = "OPENBLAS_CORETYPE";

    /** Returns what gives another program on OpenBLAS huge pages, this many threads and this CPU's kernels. */
    public static Map<String, String> environment(int blasThreads) {
        String[] facts = facts(NativePeers.cholmod().toString());
        String core = Objects.requireNonNullElse(System.getenv(CORE_TYPE), facts[2]);
        return environment(blasThreads, 1, core.equals(facts[1]) ? null : core);
    }

    /** Returns CHOLMOD's version, the core type that OpenBLAS chose, and the one that suits the CPU. */
    private static String[] facts(String program) {
        return Programs.output(program)
                .lines()
                .reduce("", (earlier, last) -> last)
                .split(" ", -1);
    }

    /** Returns CHOLMOD on one thread and on all, or throws {@link ProgramException} saying what to install. */
    static CorpusContender contender(int threads) {
        String program = NativePeers.cholmod().toString();
        String[] facts = facts(program);
        String chosen = facts[1];
        String suitable = facts[2];
        // OpenBLAS falls back to old kernels on a CPU that it does not know. A user's setting stands, though, since it
        // may be there to avoid a faulty kernel.
        Cholmod cholmod = new Cholmod(program, System.getenv(CORE_TYPE) == null ? suitable : chosen);
        String version = "CHOLMOD " + facts[0] + " on OpenBLAS "
                + Programs.output("pkg-config", "--modversion", "openblas") + " with " + cholmod.core + " kernels"
                + (cholmod.core.equals(suitable) ? "" : " (**held back by " + CORE_TYPE + "**)");
        boolean setsCore = !cholmod.core.equals(chosen);
        List<Function<Workload, Turns>> settings = new ArrayList<>(List.of(cholmod.setting(1, 1, setsCore)));
        if (threads > 1) {
            settings.add(cholmod.setting(threads, 1, setsCore));
            settings.add(cholmod.setting(threads, threads, setsCore));
        }
        return new CorpusContender(CorpusContender.CHOLMOD, CorpusContender.Role.PEER, version, settings);
    }

    private static Map<String, String> environment(int blasThreads, int openMpThreads, @Nullable String core) {
        Map<String, String> environment = new HashMap<>();
        environment.put("GLIBC_TUNABLES", NativePeers.MALLOC);
        environment.put("OPENBLAS_NUM_THREADS", String.valueOf(blasThreads));
        // CHOLMOD's own loops ask for four OpenMP threads on any machine, which would spin against OpenBLAS's.
        environment.put("OMP_THREAD_LIMIT", String.valueOf(openMpThreads));
        environment.put("OMP_WAIT_POLICY", "passive");
        if (core != null) {
            environment.put(CORE_TYPE, core);
        }
        return environment;
    }

    private Function<Workload, Turns> setting(int blasThreads, int openMpThreads, boolean setsCore) {
        Map<String, String> environment = environment(blasThreads, openMpThreads, setsCore ? core : null);
        return system -> new DriverTurns(
                List.of(program),
                environment,
                system,
                (reply, residual) -> new Measurement(
                        reply[0] + reply[1] + reply[2],
                        reply[0],
                        reply[1],
                        reply[2],
                        reply[3],
                        residual,
                        (reply[4] > 0 ? "METIS, " : "AMD, ") + "BLAS " + blasThreads + ", OpenMP " + openMpThreads));
    }
}
