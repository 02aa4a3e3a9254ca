package dev.conjugo.bench.corpus;

import dev.conjugo.bench.corpus.CorpusContender.Role;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.workload.Workload;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Warms the contenders up on a system, and then has them solve it in turns. Only the fastest peer and the fastest
 * preconditioner matter, so the others are stopped once they are far behind.
 *
 * @param limitSeconds the most for any turn but those of Conjugo's subjects
 */
record Race(List<CorpusContender> contenders, int rounds, double limitSeconds, PrintWriter log) {
    /** A first turn is stopped at this many times the best on its side, plus the grace. */
    private static final double BEHIND = 1.5;

    private static final double GRACE_SECONDS = 0.3;

    SystemResult run(Workload system) {
        List<Runner> runners = new ArrayList<>();
        try {
            for (CorpusContender contender : contenders) {
                for (var setting : contender.settings()) {
                    Runner runner = new Runner(contender, setting.apply(system));
                    double cutOff = cutOff(contender, runners);
                    runners.add(runner);
                    runner.warmUp(cutOff);
                }
            }
            Map<String, List<Measurement>> settings = new LinkedHashMap<>();
            Rounds.interleave(rounds, runners, runner -> runner.take(limitSeconds))
                    .forEach((runner, turns) -> {
                        Measurement summary = runner.failure != null ? runner.failure : Measurement.summary(turns);
                        settings.computeIfAbsent(runner.name, name -> new ArrayList<>())
                                .add(summary);
                        log.println(system.name() + ", " + runner.name + ": " + Figures.time(summary.total()) + " ("
                                + summary.remark() + ")");
                    });
            int rows = system.b().length;
            long bytes = 12L * system.matrix().nonzeros() + 4L * (rows + 1);
            return new SystemResult(system.name(), rows, bytes, settings, Double.NaN);
        } finally {
            runners.forEach(runner -> runner.turns.close());
        }
    }

    private double cutOff(CorpusContender contender, List<Runner> earlier) {
        boolean peer = contender.role() == Role.PEER;
        boolean matched = contender.name().equals(CorpusContender.CHOLMOD)
                && contenders.stream().anyMatch(other -> other.name().equals(CorpusContender.CHOLESKY));
        if (matched || (!peer && contender.role() != Role.ALTERNATIVE)) {
            return limitSeconds;
        }
        return earlier.stream()
                .filter(runner -> peer
                        ? runner.role == Role.PEER
                        : runner.role == Role.SUBJECT || runner.role == Role.ALTERNATIVE)
                .mapToDouble(runner -> BEHIND * runner.fastest + GRACE_SECONDS)
                .reduce(limitSeconds, Math::min);
    }

    /** A contender in one setting. Its first failure voids its times and ends its turns. */
    private final class Runner {
        private final String name;
        private final Role role;
        private final Turns turns;
        private double fastest = Double.POSITIVE_INFINITY;
        private @Nullable Measurement failure;

        Runner(CorpusContender contender, Turns turns) {
            this.name = contender.name();
            this.role = contender.role();
            this.turns = turns;
        }

        /** Code on a JVM may be slow only because it is cold, so it has longer for its first turn. */
        void warmUp(double cutOff) {
            if (role == Role.PEER) {
                take(cutOff);
            } else if (role != Role.COLD) {
                take(Math.min(limitSeconds, BEHIND * cutOff));
                Clock.warmUp(() -> take(cutOff).total());
            }
        }

        Measurement take(double limit) {
            if (failure != null) {
                return failure;
            }
            try {
                Measurement turn = turns.take(limit);
                if (turn.solved()) {
                    fastest = Math.min(fastest, turn.total());
                    return turn;
                }
                boolean answered = !Double.isNaN(turn.total());
                failure = answered ? Measurement.ofTotal(Double.NaN, turn.residual(), "unsolved") : turn;
            } catch (ProgramException | IllegalArgumentException e) {
                log.println(name + " failed: " + e.getMessage());
                failure = Measurement.absent("failed");
            }
            return failure;
        }
    }
}
