package dev.conjugo.bench.contender;

import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.workload.SystemFile;
import dev.conjugo.bench.workload.Workload;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/**
 * A contender in a process of its own, one for each thread count, kept from problem to problem. The driver does its own
 * timing and speaks this protocol, in which files are {@link SystemFile}s and -1 stands for a figure it does not have:
 *
 * <pre>
 * load TOLERANCE MAX_ITERATIONS SYSTEM_FILE   ok
 * setup                                       ok SECONDS
 * solve AT_LEAST_SECONDS ANSWER_FILE          ok SOLVE_SECONDS ITERATION_SECONDS ITERATIONS RELATIVE_RESIDUAL
 * unload                                      ok
 * </pre>
 */
public final class DriverContender implements Contender {
    private final String name;
    private final String version;
    private final boolean compilesAtRunTime;
    private final IntFunction<Driver> start;
    private final Map<Integer, Driver> drivers = new HashMap<>();
    private Predicate<Workload> suited = workload -> true;
    private boolean reordered;

    /** {@code start} launches the driver for a thread count. */
    public DriverContender(String name, String version, boolean compilesAtRunTime, IntFunction<Driver> start) {
        this.name = name;
        this.version = version;
        this.compilesAtRunTime = compilesAtRunTime;
        this.start = start;
    }

    /** Keeps this contender to some systems, and returns it. */
    public DriverContender onlyFor(Predicate<Workload> systems) {
        suited = systems;
        return this;
    }

    /** Gives this contender each system {@link Workload#banded}, and returns it. */
    DriverContender reordered() {
        reordered = true;
        return this;
    }

    @Override
    public boolean suits(Workload workload, int threads) {
        return suited.test(workload);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String version() {
        return version;
    }

    @Override
    public boolean compilesAtRunTime() {
        return compilesAtRunTime;
    }

    @Override
    public LoadedSolver load(Workload given, int threads, int maxIterations) {
        Workload workload = reordered ? given.banded() : given;
        drivers.values().removeIf(driver -> !driver.isAlive());
        Driver driver = drivers.computeIfAbsent(threads, start::apply);
        driver.ask("load " + workload.tolerance() + " " + maxIterations + " " + workload.file());
        Path answer = SystemFile.temporary();
        return new LoadedSolver() {
            @Override
            public double setUp(double limitSeconds) {
                return driver.ask("setup", limitSeconds).orElseThrow(OverTime::new)[0];
            }

            @Override
            public Run solve(double atLeastSeconds, double limitSeconds) {
                double[] reply = driver.ask("solve " + atLeastSeconds + " " + answer, limitSeconds)
                        .orElseThrow(OverTime::new);
                double[] x = SystemFile.takeAnswer(answer, workload.b().length);
                return Run.checked(workload, x, reply[3], (long) reply[2], reply[0], reply[1]);
            }

            @Override
            public void close() {
                SystemFile.delete(answer);
                if (driver.isAlive()) {
                    driver.ask("unload");
                }
            }
        };
    }

    @Override
    public void close() {
        drivers.values().forEach(Driver::close);
        drivers.clear();
    }
}
