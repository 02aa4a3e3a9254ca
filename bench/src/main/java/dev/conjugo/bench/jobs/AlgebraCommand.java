package dev.conjugo.bench.jobs;

import dev.conjugo.bench.contender.Libraries;
import dev.conjugo.bench.corpus.Corpus;
import dev.conjugo.bench.process.Python;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.suite.Suite;
import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.timing.Rounds;
import dev.conjugo.bench.timing.Statistics;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.CommonOps_DSCC;
import org.ejml.sparse.csc.NormOps_DSCC;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code conjugo bench algebra}. */
@Command(name = "algebra", description = "Times sums and products of stored matrices, beside SciPy and EJML.")
public final class AlgebraCommand extends Suite {
    /** P is one in this many of A's columns. */
    private static final int COARSENING = 16;

    private static final double AGREEMENT = 1e-9;

    private enum Expression {
        SHIFT("A + αI"),
        SUM("A + αB"),
        PRODUCT("A P"),
        GALERKIN("PᵀA P");

        private final String formula;

        Expression(String formula) {
            this.formula = formula;
        }
    }

    /** B is A with its rows and columns reversed, so that the patterns differ. */
    private record Operands(CsrMatrix a, CsrMatrix b, CsrMatrix p, CsrMatrix identity) {
        static Operands of(CsrMatrix a) {
            int n = a.rows();
            int[] coarse =
                    IntStream.range(0, n).filter(j -> j % COARSENING == 0).toArray();
            return new Operands(
                    a,
                    a.permute(IntStream.range(0, n).map(i -> n - 1 - i).toArray()),
                    a.submatrix(IntStream.range(0, n).toArray(), coarse),
                    CsrMatrix.identity(n));
        }

        CsrMatrix byConjugo(Expression expression) {
            return switch (expression) {
                case SHIFT -> CsrMatrix.sum(1, a, 0.5, identity);
                case SUM -> CsrMatrix.sum(1, a, 0.5, b);
                case PRODUCT -> a.times(p);
                case GALERKIN -> a.galerkin(p);
            };
        }

        /** EJML stores columns, so it takes the same arrays as the transposes, and multiplies in the other order. */
        DMatrixSparseCSC byEjml(Expression expression) {
            return switch (expression) {
                case SHIFT -> CommonOps_DSCC.add(1, transposed(a), 0.5, transposed(identity), null, null, null);
                case SUM -> CommonOps_DSCC.add(1, transposed(a), 0.5, transposed(b), null, null, null);
                case PRODUCT -> CommonOps_DSCC.mult(transposed(p), transposed(a), null);
                case GALERKIN ->
                    CommonOps_DSCC.mult(
                            byEjml(Expression.PRODUCT), CommonOps_DSCC.transpose(transposed(p), null, null), null);
            };
        }

        private static DMatrixSparseCSC transposed(CsrMatrix matrix) {
            Csr arrays = CsrBridge.arrays(matrix);
            DMatrixSparseCSC view = new DMatrixSparseCSC(arrays.columns(), arrays.rows(), 0);
            view.col_idx = arrays.start();
            view.nz_rows = arrays.column();
            view.nz_values = arrays.value();
            view.nz_length = arrays.entries();
            view.indicesSorted = true;
            return view;
        }
    }

    @Mixin
    JobOptions options = new JobOptions();

    @Override
    public Integer call() throws IOException {
        Corpus corpus = options.corpus();
        List<String> names = corpus.names(options.systems);
        Python python = Python.find(options.python);
        printHeading(List.of(python.toString(), Libraries.EJML));
        Map<Expression, Table> tables = new EnumMap<>(Expression.class);
        Map<Expression, List<double[]>> ratios = new EnumMap<>(Expression.class);
        ForkJoinPool one = new ForkJoinPool(1);
        ForkJoinPool two = new ForkJoinPool(2);
        try (SciPyJobs scipy = new SciPyJobs(python)) {
            for (String name : names) {
                log().println(name);
                Operands operands = Operands.of(corpus.load(name).matrix());
                double[] unused = new double[operands.a().rows()];
                Map.of("a", operands.a(), "b", operands.b(), "p", operands.p(), "i", operands.identity())
                        .forEach((key, matrix) -> scipy.load(key, matrix, unused));
                for (Expression expression : Expression.values()) {
                    double[] times = times(operands, expression, scipy, one, two);
                    double peer = Math.min(times[2], times[3]);
                    ratios.computeIfAbsent(expression, e -> new ArrayList<>())
                            .add(new double[] {peer / times[0], peer / times[1]});
                    tables.computeIfAbsent(
                                    expression,
                                    e -> new Table(
                                            "System",
                                            "1 thread",
                                            "2 threads",
                                            "scipy",
                                            "ejml",
                                            "Peer / 1 thread",
                                            "Peer / 2 threads"))
                            .row(
                                    name,
                                    Arrays.stream(times).mapToObj(Figures::time).toList(),
                                    Figures.ratio(peer / times[0]),
                                    Figures.ratio(peer / times[1]));
                }
            }
        } finally {
            one.shutdown();
            two.shutdown();
        }
        tables.forEach((expression, table) ->
                print(JobOptions.summary(table, Objects.requireNonNull(ratios.get(expression)), "", "", "", "")
                        .section(expression.formula, "Medians. The ratios are to the faster peer.")));
        return 0;
    }

    private double[] times(
            Operands operands, Expression expression, SciPyJobs scipy, ForkJoinPool one, ForkJoinPool two) {
        String command = "algebra " + expression.name().toLowerCase(Locale.ROOT);
        double norm = Math.sqrt(
                Arrays.stream(CsrBridge.arrays(operands.byConjugo(expression)).value())
                        .map(v -> v * v)
                        .sum());
        JobOptions.requireAgreement("SciPy", scipy.driver.ask(command)[1], norm, AGREEMENT);
        JobOptions.requireAgreement("EJML", NormOps_DSCC.fastNormF(operands.byEjml(expression)), norm, AGREEMENT);
        Function<ForkJoinPool, DoubleSupplier> within =
                pool -> () -> pool.submit(() -> collected(() -> operands.byConjugo(expression)))
                        .join();
        List<DoubleSupplier> turns = List.of(
                within.apply(one),
                within.apply(two),
                () -> scipy.driver.ask(command)[0],
                () -> collected(() -> operands.byEjml(expression)));
        Clock.warmUp(turns.get(1));
        return Rounds.interleave(options.rounds, turns, DoubleSupplier::getAsDouble).values().stream()
                .mapToDouble(each -> Statistics.median(each, time -> time))
                .toArray();
    }

    /** Times work after a collection, so that it pays for no one else's garbage. */
    private static double collected(Runnable work) {
        System.gc();
        return Clock.seconds(work);
    }
}
