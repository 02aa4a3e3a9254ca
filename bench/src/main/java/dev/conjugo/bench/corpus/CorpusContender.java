package dev.conjugo.bench.corpus;

import dev.conjugo.bench.workload.Workload;
import java.util.List;
import java.util.function.Function;

/**
 * A way to solve a system. It may run in several settings, of which the report takes the best.
 *
 * @param version the library and its version for the heading, or nothing for Conjugo
 * @param settings each of these loads a system, untimed
 */
record CorpusContender(String name, String version, List<Function<Workload, Turns>> settings) {
    static final String CHOLESKY = "cholesky";
    static final String AUTO = "auto";
    static final String CHOLMOD = "cholmod";
    static final List<String> ALL = List.of(CHOLESKY, AUTO, CHOLMOD, "ejml", "ojalgo");

    /** Returns the contender of this name. {@code limitSeconds} bounds a turn of the other Java libraries. */
    static CorpusContender create(String name, int threads, double limitSeconds) {
        return switch (name) {
            case CHOLESKY -> new CorpusContender(name, "", List.of(system -> () -> Conjugo.cholesky(system, threads)));
            case AUTO -> new CorpusContender(name, "", List.of(system -> () -> Conjugo.auto(system, threads)));
            case CHOLMOD -> Cholmod.contender(threads);
            case "ejml" -> JavaPeers.ejml(name, limitSeconds);
            case "ojalgo" -> JavaPeers.ojAlgo(name, limitSeconds);
            default -> throw new IllegalArgumentException(name + " is not among the contenders, " + ALL);
        };
    }
}
