package dev.conjugo.cli;

import dev.conjugo.cli.refusal.Refusal;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** A placeholder that lists the benchmarks in help and completion. The launcher runs them from their own jar. */
@Command(name = "bench", description = "Run the benchmarks: kernels, peers, scaling, solvers or minimizers.")
final class BenchCommand implements Runnable {
    @Parameters(paramLabel = "SUITE")
    List<String> arguments = List.of();

    @Override
    public void run() {
        throw new Refusal("this jar has no benchmarks", "Run './conjugo bench' in a checkout of the source.");
    }
}
