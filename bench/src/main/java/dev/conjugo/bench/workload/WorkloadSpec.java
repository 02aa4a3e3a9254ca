package dev.conjugo.bench.workload;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.problem.Problem;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A problem that the user named, not yet in memory. */
public sealed interface WorkloadSpec {
    String name();

    Workload load();

    /** Takes {@code NAME:SIZE} or a matrix file. */
    static WorkloadSpec of(String argument) {
        Path path = Path.of(argument);
        return Files.exists(path) ? new Stored(path) : Generated.parse(argument);
    }

    /** Takes {@code NAME:SIZE}, matrix files and folders of them, and refuses a wrong one before any is loaded. */
    static List<WorkloadSpec> parse(List<String> arguments) {
        List<WorkloadSpec> sources = new ArrayList<>();
        for (String argument : arguments) {
            Path path = Path.of(argument);
            if (Files.isDirectory(path)) {
                sources.addAll(Stored.in(path));
            } else {
                sources.add(of(argument));
            }
        }
        return sources;
    }

    /** A generated problem, with b = 1. */
    record Generated(Problem problem, int size) implements WorkloadSpec {
        private static final Pattern FORM = Pattern.compile("(\\w+):([1-9]\\d{0,8})");

        public static Generated parse(String text) {
            Matcher parts = FORM.matcher(text);
            Problem problem = Problem.named(parts.matches() ? parts.group(1) : "")
                    .orElseThrow(() -> new IllegalArgumentException(
                            text + " is neither a file nor NAME:SIZE, where NAME is one of "
                                    + Arrays.toString(Problem.values())));
            return new Generated(problem, Integer.parseInt(parts.group(2)));
        }

        /** Returns the problem of this family whose number of rows is nearest to {@code rows}. */
        public Generated withRows(double rows) {
            int side = 1;
            while (problem.rows(side) / 2.0 + problem.rows(side + 1) / 2.0 < rows) {
                side++;
            }
            return new Generated(problem, side);
        }

        public long rows() {
            return problem.rows(size);
        }

        @Override
        public String name() {
            return problem + ":" + size;
        }

        @Override
        public Workload load() {
            CsrMatrix matrix = problem.matrix(size);
            Workload.Kind kind = switch (problem) {
                case TRIDIAGONAL, POISSON2D, POISSON3D, ANISOTROPIC3D, JUMPS3D -> Workload.Kind.CONSTANT;
                default -> Workload.Kind.VARIABLE;
            };
            double[] coordinates = problem.blockSize() > 1 ? problem.coordinates(size) : new double[0];
            return new Workload(name(), kind, matrix, ones(matrix.rows()), coordinates);
        }
    }

    /** A matrix file, with b = A·1, which an ill-conditioned matrix can still meet to the tolerance. */
    record Stored(Path file) implements WorkloadSpec {
        private static final Pattern ENDING = Pattern.compile("(\\.(mtx|mm|npz|rb|hb|rsa|tar|tgz|gz))+$");

        static List<Stored> in(Path folder) {
            try (Stream<Path> files = Files.list(folder)) {
                List<Stored> found = files.filter(
                                file -> ENDING.matcher(file.toString()).find())
                        .sorted()
                        .map(Stored::new)
                        .toList();
                if (found.isEmpty()) {
                    throw new IllegalArgumentException("the folder " + folder + " holds no matrix files");
                }
                return found;
            } catch (IOException e) {
                throw new UncheckedIOException("cannot list " + folder, e);
            }
        }

        @Override
        public String name() {
            return ENDING.matcher(String.valueOf(file.getFileName())).replaceFirst("");
        }

        @Override
        public Workload load() {
            CsrMatrix matrix;
            try {
                matrix = MatrixFiles.read(file);
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
            double[] b = new double[matrix.rows()];
            matrix.multiply(ones(matrix.columns()), b);
            return new Workload(
                    name(),
                    Workload.Kind.FILE,
                    matrix,
                    b,
                    BlockPattern.blockSize(CsrBridge.arrays(matrix)),
                    new double[0]);
        }
    }

    private static double[] ones(int length) {
        double[] ones = new double[length];
        Arrays.fill(ones, 1);
        return ones;
    }
}
