package dev.conjugo.bench.kernels;

import dev.conjugo.bench.bandwidth.Traffic;
import dev.conjugo.bench.bandwidth.Triad;
import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.workload.WorkloadSpec;
import java.util.Collection;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.RunResult;

/** JMH's times, turned into bandwidth and ratios. */
final class KernelsReport {
    /**
     * One result. A vector operation has a {@code size} and no {@code problem}, and a matrix operation the reverse.
     *
     * @param spread the range of the forks' times, as a share of their mean
     */
    private record Row(String operation, long size, String problem, Variant variant, double seconds, double spread) {
        static Row of(RunResult result) {
            BenchmarkParams params = result.getParams();
            boolean vectors = params.getParamsKeys().contains("size");
            double unit = params.getTimeUnit().toNanos(1) * 1e-9;
            double score = result.getPrimaryResult().getScore();
            DoubleSummaryStatistics forks = result.getBenchmarkResults().stream()
                    .mapToDouble(fork -> fork.getPrimaryResult().getScore())
                    .summaryStatistics();
            return new Row(
                    params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1),
                    vectors ? Long.parseLong(params.getParam("size")) : 0,
                    vectors ? "" : params.getParam("problem"),
                    Variant.parse(params.getParam("contender")),
                    params.getMode() == Mode.Throughput ? unit / score : unit * score,
                    forks.getCount() > 1 ? (forks.getMax() - forks.getMin()) / score : Double.NaN);
        }
    }

    private final List<Row> rows;
    private final Map<String, Traffic> traffic = new HashMap<>();

    KernelsReport(Collection<RunResult> results) {
        rows = results.stream()
                .map(Row::of)
                .sorted(Comparator.comparing(Row::operation)
                        .thenComparing(Row::size)
                        .thenComparing(Row::problem)
                        .thenComparing(row -> row.variant.threads())
                        .thenComparing(Row::seconds))
                .toList();
    }

    String markdown() {
        Table vectors = new Table("Operation", "Elements", "Code", "Threads", "Time", "Spread", "GB/s", "Of triad");
        Table products = new Table("Problem", "Code", "Layout", "Threads", "Time", "Spread", "GB/s", "Of triad");
        Table iterations =
                new Table("Problem", "Code", "Threads", "Time", "Spread", "GB/s", "Of triad", "Over the loop");
        for (Row row : rows) {
            String code = row.variant.isConjugo() ? "conjugo, " + row.variant.code() : row.variant.code();
            int threads = row.variant.threads();
            List<String> time = List.of(Figures.time(row.seconds), Figures.percent(row.spread));
            String rate = Figures.number(rate(row) * 1e-9);
            String share = Figures.percent(rate(row) / triadRate(row));
            switch (row.operation) {
                case "spmv" -> products.row(row.problem, code, traffic(row).layout(), threads, time, rate, share);
                case "iteration" ->
                    iterations.row(
                            row.problem,
                            code,
                            threads,
                            time,
                            rate,
                            share,
                            Figures.ratio(loopSeconds(row) / row.seconds));
                default -> vectors.row(row.operation, Figures.count(row.size), code, threads, time, rate, share);
            }
        }
        String counted =
                "GB/s counts the bytes that the layout must move. The triad is out of cache, on as many threads.";
        return vectors.section(
                        "Vector operations",
                        "The spread is the range over the forks. The triad is that of the same length, on as many threads.")
                + products.section("Sparse matrix times vector", counted)
                + iterations.section("A Jacobi-PCG iteration", counted + " `loop` is textbook PCG on CSR.");
    }

    private Traffic traffic(Row row) {
        Traffic ours = traffic.computeIfAbsent(
                row.problem, name -> Traffic.of(WorkloadSpec.of(name).load()));
        return row.variant.isConjugo() ? ours : ours.asCsr();
    }

    private double rate(Row row) {
        long bytes = switch (row.operation) {
            case "triad" -> Triad.BYTES * row.size;
            case "dot" -> DotBenchmark.BYTES * row.size;
            case "axpy" -> AxpyBenchmark.BYTES * row.size;
            case "spmv" -> traffic(row).product();
            case "iteration" -> traffic(row).iteration();
            default -> throw new IllegalStateException("no byte count for " + row.operation);
        };
        return bytes / row.seconds;
    }

    private double triadRate(Row row) {
        return onSameThreads(row)
                .filter(other -> other.operation.equals("triad"))
                .filter(other -> row.size == 0 ? other.size >= Triad.OUT_OF_CACHE : other.size == row.size)
                .max(Comparator.comparing(Row::size))
                .map(this::rate)
                .orElse(Double.NaN);
    }

    private double loopSeconds(Row row) {
        return onSameThreads(row)
                .filter(other -> other.problem.equals(row.problem))
                .filter(other -> other.variant.code().equals("loop"))
                .mapToDouble(Row::seconds)
                .min()
                .orElse(Double.NaN);
    }

    private Stream<Row> onSameThreads(Row row) {
        return rows.stream().filter(other -> other.variant.threads() == row.variant.threads());
    }
}
