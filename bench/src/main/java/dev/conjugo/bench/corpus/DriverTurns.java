package dev.conjugo.bench.corpus;

import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.workload.SystemFile;
import dev.conjugo.bench.workload.Workload;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/**
 * The turns of a program that stays alive for as long as its system is measured. Its last two arguments are the {@link
 * SystemFile}s of the system and the answer. For each line of input it solves from nothing, writes the answer, and
 * replies with {@code ok} and its own figures.
 */
final class DriverTurns implements Turns {
    private final Path answer = SystemFile.temporary();
    private final Workload system;

    private final BiFunction<double[], Double, Measurement> reading;
    private final Driver driver;

    /** {@code reading} makes a measurement of a reply and the residual of its answer. */
    DriverTurns(
            List<String> program,
            Map<String, String> environment,
            Workload system,
            BiFunction<double[], Double, Measurement> reading) {
        this.system = system;

        this.reading = reading;
        List<String> command = new ArrayList<>(program);
        command.addAll(List.of(system.file().toString(), answer.toString()));
        driver = new Driver(command, environment);
    }

    @Override
    public Measurement take(double limitSeconds) {
        return driver.ask("solve", limitSeconds)
                .map(reply -> {
                    double[] x = SystemFile.takeAnswer(answer, system.b().length);
                    return reading.apply(reply, system.residual(x).relative());
                })
                .orElseGet(() -> Measurement.over(limitSeconds));
    }

    @Override
    public void close() {
        driver.close();
        SystemFile.delete(answer);
    }
}
