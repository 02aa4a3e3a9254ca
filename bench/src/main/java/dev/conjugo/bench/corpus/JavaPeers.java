package dev.conjugo.bench.corpus;

import dev.conjugo.bench.contender.Libraries;
import dev.conjugo.bench.corpus.JavaPeerDriver.Route;
import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.internal.linear.direct.cholesky.Analysis;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The other Java libraries, each in a JVM of its own so that it can be stopped at a time limit. Both get Conjugo's order
 * for free: EJML has none that reduces fill, and ojAlgo is many times slower with its own.
 */
final class JavaPeers {
    private JavaPeers() {}

    static CorpusContender ejml(String name, double limit) {
        return new CorpusContender(name, Libraries.EJML, List.of(system -> reordered(Route.EJML, system, limit)));
    }

    static CorpusContender ojAlgo(String name, double limit) {
        return new CorpusContender(name, Libraries.OJALGO, List.of(system -> reordered(Route.OJALGO, system, limit)));
    }

    private static Turns reordered(Route route, Workload system, double limit) {
        int[] order = Analysis.of(system.csr(), Executor.SERIAL).order();
        double[] b = Arrays.stream(order).mapToDouble(row -> system.b()[row]).toArray();
        Workload permuted =
                new Workload(system.name(), system.kind(), system.matrix().permute(order), b, new double[0]);
        Turns turns = new DriverTurns(
                Programs.java(Programs.jvmFlags(), JavaPeerDriver.class, route.name()),
                Map.of(),
                permuted,
                limit,
                (reply, residual) -> Measurement.ofTotal(reply[0], residual, "Conjugo's order"));
        return new Turns() {
            @Override
            public Measurement take() {
                return turns.take();
            }

            @Override
            public void close() {
                turns.close();
                permuted.close();
            }
        };
    }
}
