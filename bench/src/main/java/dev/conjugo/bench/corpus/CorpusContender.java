package dev.conjugo.bench.corpus;

import dev.conjugo.bench.contender.Contender;
import dev.conjugo.bench.contender.Libraries;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.solvers.SolverCatalog;
import dev.conjugo.bench.workload.Workload;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A way to solve a system. It may run in several settings, of which the report takes the best.
 *
 * @param version the library and its version for the heading, or nothing for Conjugo
 * @param settings each of these loads a system, untimed
 */
record CorpusContender(String name, Role role, String version, List<Function<Workload, Turns>> settings) {
    enum Role {
        /** Conjugo, in a way that must solve every system. */
        SUBJECT,
        /** The same in a new JVM, which has nothing to warm. */
        COLD,
        /** A preconditioner that {@code auto} might have chosen. */
        ALTERNATIVE,
        /** A native library. The fastest of these is the one to beat. */
        PEER,
        JAVA_PEER
    }

    static final String AUTO = "auto";
    static final String FIRST_CALL = "first-call";
    static final String NO_COORDINATES = "no-coordinates";
    static final String RANKS = "auto-mpi";
    static final String CHOLESKY = "cholesky";
    static final String CHOLMOD = "cholmod";
    static final List<String> FIXED = List.of(CHOLESKY, "amg", "jacobi", "ic", "ict", "support-tree");
    static final List<String> PEERS = List.of(CHOLMOD, "hypre", "gamg", "petsc-icc", "petsc-jacobi");
    static final List<String> JAVA_PEERS = List.of("ejml", "ojalgo");
    static final List<String> ALL = Stream.of(
                    List.of(AUTO, FIRST_CALL, NO_COORDINATES, RANKS), FIXED, PEERS, JAVA_PEERS)
            .flatMap(List::stream)
            .toList();

    /** Returns the contender of this name, or throws {@link ProgramException} if this machine lacks it. */
    static CorpusContender create(String name, int threads) {
        return switch (name) {
            case AUTO -> ours(name, Role.SUBJECT, system -> Conjugo.auto(system, threads));
            case FIRST_CALL -> ours(name, Role.COLD, system -> FirstCall.take(system, threads));
            case NO_COORDINATES -> ours(name, Role.SUBJECT, system -> Conjugo.withoutCoordinates(system, threads));
            case RANKS -> iterative(name, Role.SUBJECT, threads, name);
            case CHOLESKY -> ours(name, Role.SUBJECT, system -> Conjugo.cholesky(system, threads));
            case "amg", "jacobi", "ic", "ict", "support-tree" -> iterative(name, Role.ALTERNATIVE, threads, name);
            case "hypre" -> iterative(name, Role.PEER, threads, "hypre-tuned", "hypre-mesh", "hypre-nodal");
            case "gamg" -> iterative(name, Role.PEER, threads, "gamg", "gamg-tuned");
            case "petsc-icc", "petsc-jacobi" -> iterative(name, Role.PEER, threads, name);
            case CHOLMOD -> Cholmod.contender(threads);
            case "ejml" -> JavaPeers.contender(name, Libraries.EJML, JavaPeerDriver.Route.EJML);
            case "ojalgo" -> JavaPeers.contender(name, Libraries.OJALGO, JavaPeerDriver.Route.OJALGO);
            default -> throw new IllegalArgumentException(name + " is not among the contenders, " + ALL);
        };
    }

    private static CorpusContender ours(String name, Role role, Function<Workload, Measurement> turn) {
        return new CorpusContender(name, role, "", List.of(system -> limitSeconds -> turn.apply(system)));
    }

    private static CorpusContender iterative(String name, Role role, int threads, String... settings) {
        try (Contender first = SolverCatalog.create(settings[0])) {
            return new CorpusContender(
                    name,
                    role,
                    first.version(),
                    Stream.of(settings)
                            .<Function<Workload, Turns>>map(
                                    setting -> system -> new IterativeTurns(setting, system, threads))
                            .toList());
        }
    }
}
