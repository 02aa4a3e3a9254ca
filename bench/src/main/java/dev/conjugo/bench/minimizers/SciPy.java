package dev.conjugo.bench.minimizers;

import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.process.Python;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** SciPy's minimisers, in a Python process that lasts as long as this does. */
final class SciPy implements AutoCloseable {
    private final Python python;
    private final Driver driver;

    private SciPy(Python python) {
        this.python = python;
        // OpenBLAS's idle threads must not spin through another contender's turn.
        this.driver = new Driver(
                List.of(python.program(), "-W", "ignore", "-c", Programs.source("minimizers.py")),
                Map.of("OPENBLAS_THREAD_TIMEOUT", "16"));
    }

    /** Starts the first of these interpreters that has SciPy. */
    static Optional<SciPy> find(List<String> pythons) {
        for (String python : pythons) {
            try {
                return Optional.of(new SciPy(Python.find(python)));
            } catch (ProgramException missing) {
                // The next interpreter may have SciPy.
            }
        }
        return Optional.empty();
    }

    String name() {
        return python.toString();
    }

    /** Returns the value, followed by the gradient, of the driver's own definition of a problem. */
    double[] evaluate(String problem, double[] x) {
        return driver.ask("evaluate " + problem + words(x));
    }

    /** Returns the evaluations up to the first that meets the tolerance, or 0 if none does. */
    long count(String problem, String method, double gtol, int limit, double[] x0) {
        return (long) driver.ask("count " + problem + " " + method + " " + gtol + " " + limit + words(x0))[0];
    }

    /** The same for L-BFGS-B within bounds, where the tolerance is on the projected gradient. */
    long countWithin(String problem, double gtol, int limit, double[] x0, double[] lower, double[] upper) {
        return (long)
                driver.ask("within " + problem + " " + gtol + " " + limit + words(x0) + words(lower) + words(upper))[0];
    }

    /** Returns L-BFGS-B's seconds outside the objective, per iteration after the tenth, on Rosenbrock's function. */
    double overhead(int size, int iterations) {
        return driver.ask("overhead " + size + " " + iterations)[0];
    }

    private static String words(double[] x) {
        return Arrays.stream(x).mapToObj(value -> " " + value).collect(Collectors.joining());
    }

    @Override
    public void close() {
        driver.close();
    }
}
