package dev.conjugo.bench.minimizers;

import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Rounds;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code conjugo bench minimizers}. */
@Command(name = "minimizers", description = "Counts evaluations beside SciPy, and times beside SciPy and Hipparchus.")
public final class MinimizersCommand extends Suite {
    @Option(names = "--gtol", description = "The bound on the gradient's 2-norm, for every contender.")
    private double gtol = 1e-6;

    @Option(names = "--variables", description = "The size of the timed problem: an even number, or 0 to time nothing.")
    private int variables = 1_000_000;

    @Option(names = "--rounds", description = "Turns that each timed contender takes.")
    private int rounds = 3;

    @Option(names = "--python", split = ",", paramLabel = "PROGRAM", description = "The first with SciPy is used.")
    private List<String> pythons = List.of("python3", "/usr/bin/python3");

    @Override
    public Integer call() {
        Rounds.requirePositive(gtol, "--gtol");
        Rounds.requirePositive(rounds, "--rounds");
        if (variables < 0 || variables % 2 != 0) {
            throw new IllegalArgumentException("--variables must be even and not negative");
        }
        try (SciPy scipy = SciPy.find(pythons).orElse(null)) {
            List<String> peers = new ArrayList<>(variables > 0 ? List.of("Hipparchus 4.0.3") : List.of());
            if (scipy == null) {
                log().println("Skipping SciPy: install it with 'apt install python3-scipy' or 'pip install scipy'.");
            } else {
                peers.add(scipy.name());
            }
            printHeading(peers);
            log().println("Counting evaluations");
            print(Counts.moreGarbowHillstrom(scipy, gtol) + Counts.rosenbrock());
            if (scipy != null) {
                print(BoundedCounts.of(scipy, gtol));
            }
            if (variables > 0) {
                log().println("Timing L-BFGS and nonlinear CG");
                Timings timings = new Timings(variables, rounds);
                print(timings.limitedMemory(scipy) + timings.conjugateGradients(gtol));
            }
        }
        return 0;
    }
}
