package dev.conjugo.bench.corpus;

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

/** Warms the contenders up on a system, and then has them solve it in turns. */
record Race(List<CorpusContender> contenders, int rounds, PrintWriter log) {
    SystemResult run(Workload system) {
        List<Runner> runners = new ArrayList<>();
        try {
            for (CorpusContender contender : contenders) {
                for (var setting : contender.settings()) {
                    Runner runner = new Runner(contender.name(), setting.apply(system));
                    runners.add(runner);
                    Clock.warmUp(() -> runner.take().total());
                }
            }
            Map<String, List<Measurement>> settings = new LinkedHashMap<>();
            Rounds.interleave(rounds, runners, Runner::take).forEach((runner, turns) -> {
                Measurement summary = runner.failure != null ? runner.failure : Measurement.summary(turns);
                settings.computeIfAbsent(runner.name, name -> new ArrayList<>()).add(summary);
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

    /** A contender in one setting. Its first failure voids its times and ends its turns. */
    private final class Runner {
        private final String name;
        private final Turns turns;
        private @Nullable Measurement failure;

        Runner(String name, Turns turns) {
            this.name = name;
            this.turns = turns;
        }

        Measurement take() {
            if (failure != null) {
                return failure;
            }
            try {
                Measurement turn = turns.take();
                if (turn.solved()) {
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
