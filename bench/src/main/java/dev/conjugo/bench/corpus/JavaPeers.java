package dev.conjugo.bench.corpus;

import dev.conjugo.bench.corpus.JavaPeerDriver.Route;
import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.internal.linear.direct.cholesky.Analysis;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.List;
import java.util.Map;

/**
 * The other Java libraries, each in a JVM of its own so that it can be stopped at a time limit. Both get Conjugo's order
 * for free: EJML has none that reduces fill, and ojAlgo is many times slower with its own.
 */
final class JavaPeers {
    private JavaPeers() {}

    static CorpusContender contender(String name, String version, Route route) {
        return new CorpusContender(
                name, CorpusContender.Role.JAVA_PEER, version, List.of(system -> reordered(route, system)));
    }

    private static Turns reordered(Route route, Workload system) {
        Workload permuted =
                system.permuted(Analysis.of(system.csr(), Executor.SERIAL).order());
        Turns turns = new DriverTurns(
                Programs.java(Programs.jvmFlags(), JavaPeerDriver.class, route.name()),
                Map.of(),
                permuted,
                (reply, residual) -> Measurement.ofTotal(reply[0], residual, "Conjugo's order"));
        return new Turns() {
            @Override
            public Measurement take(double limitSeconds) {
                return turns.take(limitSeconds);
            }

            @Override
            public void close() {
                turns.close();
                permuted.close();
            }
        };
    }
}
