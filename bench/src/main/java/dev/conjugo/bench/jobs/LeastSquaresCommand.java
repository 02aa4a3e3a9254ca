package dev.conjugo.bench.jobs;

import dev.conjugo.LeastSquaresSolver;
import dev.conjugo.bench.process.Python;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.linear.LeastSquaresResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code conjugo bench least-squares}. */
@Command(name = "least-squares", description = "Times an iteration of LSMR on matrices of any shape, beside SciPy's.")
public final class LeastSquaresCommand extends Suite {
    private static final int ITERATIONS = 100;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The matrices.")
    List<Path> files = List.of();

    @Option(names = "--rounds", description = "Timed turns for each contender.")
    int rounds = 5;

    @Option(names = "--python", paramLabel = "PROGRAM", description = "A Python that has SciPy.")
    String python = "python3";

    @Override
    public Integer call() throws IOException {
        Python found = Python.find(python);
        printHeading(List.of(found.toString()));
        Table table = new Table("Matrix", "Shape", "conjugo", "scipy", "Speed-up");
        List<double[]> ratios = new ArrayList<>();
        try (SciPyJobs scipy = new SciPyJobs(found)) {
            for (Path file : files) {
                CsrMatrix a = MatrixFiles.read(file);
                double[] b = new SplittableRandom(1).doubles(a.rows()).toArray();
                scipy.load("a", a, b);
                LeastSquaresSolver solver = LeastSquaresSolver.builder()
                        .relativeTolerance(0)
                        .maxIterations(ITERATIONS)
                        .prepare(a);
                DoubleSupplier ours = () -> {
                    LeastSquaresResult result = solver.solve(b);
                    return result.solveSeconds() / (double) result.iterations();
                };
                double[] times = Rounds.medians(rounds, ours, () -> scipy.driver.ask("lsmr " + ITERATIONS)[0]);
                ratios.add(new double[] {times[1] / times[0]});
                table.row(
                        file.getFileName(),
                        Figures.count(a.rows()) + " × " + Figures.count(a.columns()),
                        Figures.time(times[0]),
                        Figures.time(times[1]),
                        Figures.ratio(times[1] / times[0]));
            }
        }
        print(JobOptions.summary(table, ratios, "", "", "")
                .section(
                        "An iteration of LSMR",
                        "Medians of " + ITERATIONS + " iterations, with Conjugo's checks and without its set-up."));
        return 0;
    }
}
