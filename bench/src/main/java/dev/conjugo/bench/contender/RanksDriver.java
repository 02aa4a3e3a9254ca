package dev.conjugo.bench.contender;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.process.Programs;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.workload.SystemFile;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.mpi.Communicator;
import dev.conjugo.mpi.DistributedMatrix;
import dev.conjugo.mpi.DistributedSolver;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Conjugo's CG on single-threaded MPI ranks: the program of a {@link DriverContender}. */
public final class RanksDriver {
    /** MPI waits by spinning, which would take a core from the contender being timed. Idle ranks watch a file instead. */
    private static final long IDLE_MILLIS = 10;

    /** A rank's compiler has no core to itself, so a whole set-up takes it this long to warm at the most. */
    private static final double LONGEST_WARM_UP_SECONDS = 25;

    private final Communicator world;
    private final Preconditioning kind;
    private final Stopwatch stopwatch = new Stopwatch();
    private LinearSolverBuilder builder = LinearSolver.builder();
    private @Nullable DistributedMatrix matrix;
    private @Nullable DistributedSolver solver;
    private @Nullable SolveResult result;
    private double[] b = {};
    private double[] x = {};

    private RanksDriver(Communicator world, Preconditioning kind) {
        this.kind = kind;
        this.world = world;
    }

    /** Returns the contender, whose JVMs have this one's flags, or throws {@link ProgramException}. */
    public static Contender contender(String name, Preconditioning kind) {
        if (!Programs.output("mpirun", "--version").contains("Open MPI")) {
            throw new ProgramException("mpirun is not Open MPI's; on Debian or Ubuntu, run `apt install openmpi-bin`");
        }
        List<String> flags =
                new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        flags.add("--enable-native-access=ALL-UNNAMED");
        return new DriverContender(name, "", true, ranks -> {
            List<String> rank = Programs.java(
                    flags, RanksDriver.class, SystemFile.temporary().toString(), kind.name());
            return new Driver(Programs.mpirun(ranks, rank), Map.of());
        });
    }

    /** Takes an empty file, through which rank 0 passes on each line of its standard input, and the preconditioner. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path relay = Path.of(args[0]);
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        try (Communicator world = Communicator.world()) {
            RanksDriver driver = new RanksDriver(world, Preconditioning.valueOf(args[1]));
            while (true) {
                long seen = Files.size(relay);
                world.sum(0);
                if (world.rank() == 0) {
                    Files.writeString(
                            relay,
                            Objects.requireNonNullElse(input.readLine(), "end") + "\n",
                            StandardOpenOption.APPEND);
                }
                while (Files.size(relay) == seen) {
                    Thread.sleep(IDLE_MILLIS);
                }
                world.sum(0);
                List<String> lines = Files.readAllLines(relay);
                String line = lines.get(lines.size() - 1);
                if (line.equals("end")) {
                    return;
                }
                String reply = world.together(() -> driver.obey(line));
                if (world.rank() == 0) {
                    System.out.println(("ok " + reply).strip());
                }
            }
        }
    }

    private String obey(String line) {
        String[] words = line.split(" ", line.startsWith("load") ? 4 : 3);
        switch (words[0]) {
            case "load" -> {
                load(Double.parseDouble(words[1]), Long.parseLong(words[2]), Path.of(words[3]));
                return "";
            }
            case "setup" -> {
                solver = null;
                DistributedMatrix a = Objects.requireNonNull(matrix);
                System.gc();
                world.sum(0);
                return String.valueOf(Clock.seconds(() -> solver = DistributedSolver.prepare(builder, a)));
            }
            case "solve" -> {
                return solve(Double.parseDouble(words[1]), Path.of(words[2]));
            }
            default -> {
                matrix = null;
                solver = null;
                return "";
            }
        }
    }

    /** The rows are dealt out as the file numbers them. */
    private void load(double tolerance, long maxIterations, Path file) {
        Workload whole = world.rank() == 0 ? SystemFile.read(file) : null;
        DistributedMatrix a = DistributedMatrix.scatter(world, whole == null ? null : whole.matrix(), 0);
        matrix = a;
        b = a.scatterVector(whole == null ? null : whole.b());
        x = new double[b.length];
        builder = LinearSolver.builder()
                .preconditioner(kind)
                .threads(1)
                .relativeTolerance(tolerance)
                .maxIterations(maxIterations)
                .monitor((iteration, residual) -> {
                    stopwatch.completed(iteration);
                    return true;
                });
        if (kind == Preconditioning.JACOBI) {
            return;
        }
        int dimensions = (int) world.max(whole != null && whole.hasCoordinates() ? whole.blockSize() : 0);
        if (dimensions > 0) {
            builder.nodeCoordinates(dimensions, a.scatterVector(whole == null ? null : whole.coordinates()));
        }
        Clock.warmUp(
                () -> Clock.seconds(
                        () -> result = DistributedSolver.prepare(builder, a).solve(b)),
                LONGEST_WARM_UP_SECONDS,
                again -> world.max(again ? 1 : 0) > 0);
    }

    private String solve(double atLeastSeconds, Path answer) {
        DistributedSolver prepared = Objects.requireNonNull(solver);
        stopwatch.repeatWhile(elapsed -> world.max(elapsed) < atLeastSeconds, () -> {
            Arrays.fill(x, 0);
            result = prepared.solve(b, x);
        });
        double[] gathered = Objects.requireNonNull(matrix).gatherVector(x);
        if (world.rank() == 0) {
            SystemFile.giveAnswer(answer, gathered);
        }
        SolveResult last = Objects.requireNonNull(result);
        return stopwatch.reply() + " " + last.iterations() + " " + last.relativeResidual();
    }
}
