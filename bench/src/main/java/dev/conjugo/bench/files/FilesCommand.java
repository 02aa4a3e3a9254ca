package dev.conjugo.bench.files;

import dev.conjugo.bench.contender.MtjContender;
import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.process.Python;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.bench.workload.WorkloadSpec.Generated;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code conjugo bench files}. */
@Command(
        name = "files",
        description = "Times reading a Matrix Market file beside MTJ and SciPy, and finds the heap it needs.")
public final class FilesCommand extends Suite {
    /** Seven lines of two indices and a value of 16 or 17 digits. */
    private static final double BYTES_PER_ROW = 225;

    private record Reader(String name, Function<Path, TimedRead> read) {}

    @Option(names = "--megabytes", description = "About how large the generated file is.")
    private double megabytes = 200;

    @Option(names = "--rounds", description = "Turns that each reader takes, after one to warm up.")
    private int rounds = 3;

    @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python that has SciPy.")
    private String python = "python3";

    @Override
    public Integer call() throws IOException {
        Rounds.requirePositive(megabytes, "--megabytes");
        Rounds.requirePositive(rounds, "--rounds");
        Python sciPy = findSciPy(python);
        List<String> versions = new ArrayList<>(List.of(MtjContender.VERSION));
        List<Reader> readers = new ArrayList<>(
                List.of(new Reader("conjugo", TimedRead::byConjugo), new Reader("mtj", TimedRead::byMtj)));
        Path file = Files.createTempFile("conjugo-bench", ".mtx");
        file.toFile().deleteOnExit();
        try (Driver driver = sciPy == null ? null : new Driver(sciPy.command("scipy_read.py"), Map.of())) {
            if (sciPy != null && driver != null) {
                versions.add(sciPy + (sciPy.hasSlowReader() ? " (older than 1.12, so without its fast reader)" : ""));
                readers.add(new Reader("scipy", path -> {
                    double[] reply = driver.ask(path.toString());
                    return new TimedRead(reply[0], (long) reply[1], reply[2]);
                }));
            }
            printHeading(versions);
            return measure(file, readers) ? 0 : 1;
        } finally {
            Files.deleteIfExists(file);
        }
    }

    private boolean measure(Path file, List<Reader> readers) throws IOException {
        CsrMatrix matrix = generate();
        MatrixFiles.write(matrix, file);
        TimedRead written = TimedRead.of(0, matrix.values());
        Map<Reader, List<TimedRead>> readings = Rounds.interleave(1 + rounds, readers, reader -> {
            System.gc();
            return reader.read.apply(file);
        });
        Table times = new Table("Reader", "Time", "MB/s", "Time / Conjugo's", "First reading", "Matrix");
        double size = Files.size(file) * 1e-6;
        double ours = Double.NaN;
        boolean allRight = true;
        for (Map.Entry<Reader, List<TimedRead>> entry : readings.entrySet()) {
            List<TimedRead> all = entry.getValue();
            double seconds = Statistics.median(all.subList(1, all.size()), TimedRead::seconds);
            ours = Double.isNaN(ours) ? seconds : ours;
            boolean right = all.stream().allMatch(written::matches);
            allRight &= right;
            times.row(
                    entry.getKey().name,
                    Figures.time(seconds),
                    Figures.number(size / seconds),
                    Figures.ratio(seconds / ours),
                    Figures.time(all.get(0).seconds()),
                    right ? "right" : "**wrong**");
        }
        print(times.section(
                "Reading Matrix Market",
                "A general coordinate file of " + Figures.number(size) + " MB with " + Figures.count(matrix.nonzeros())
                        + " entries, from the page cache into CSR."));

        long bytes = 12L * matrix.nonzeros() + 4L * (matrix.rows() + 1);
        double mebibytes = bytes / 0x1p20;
        int least = HeapProbe.leastMebibytes(file, bytes);
        Table heap = new Table("Finished matrix", "Least heap", "Ratio");
        heap.row(Figures.number(mebibytes) + " MiB", least + " MiB", Figures.ratio(least / mebibytes));
        print(heap.section("Peak heap", "The least `-Xmx` with which a new JVM reads that file through Conjugo."));
        return allRight;
    }

    /** Returns a mesh matrix with each entry perturbed, so that the file lists them all and at full length. */
    private CsrMatrix generate() {
        CsrMatrix mesh = new Generated(Problem.MESH2D, 1)
                .withRows(Math.max(4, 1e6 * megabytes / BYTES_PER_ROW))
                .load()
                .matrix();
        SplittableRandom random = new SplittableRandom(1);
        double[] values = mesh.values();
        for (int k = 0; k < values.length; k++) {
            values[k] += random.nextDouble(-0.01, 0.01);
        }
        return mesh.withValues(values);
    }
}
