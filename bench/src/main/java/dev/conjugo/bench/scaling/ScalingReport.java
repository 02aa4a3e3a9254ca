package dev.conjugo.bench.scaling;

import dev.conjugo.bench.report.Figures;
import dev.conjugo.bench.report.SvgChart;
import dev.conjugo.bench.report.Table;
import dev.conjugo.bench.timing.Statistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The tables and the chart of {@code scaling}. Each list of points starts with the one that the others are set against. */
record ScalingReport(List<ScalingPoint> strong, List<ScalingPoint> weak, List<ScalingPoint> sizes, int cores) {
    private static final List<String> COMMON =
            List.of("Problem", "Threads", "Iteration", "GB/s", "Triad GB/s", "Of triad");

    String markdown() {
        Table strongTable = new Table(COMMON, "Speed-up", "Triad's speed-up", "Time / that on " + cores);
        for (ScalingPoint point : strong) {
            strongTable.row(
                    cells(point),
                    Figures.ratio(speedUp(strong, point)),
                    Figures.ratio(point.triadRate() / strong.get(0).triadRate()),
                    Figures.ratio(point.seconds() / at(strong, cores, ScalingPoint::seconds)));
        }
        Table weakTable = new Table(COMMON, "Unknowns", "Efficiency");
        for (ScalingPoint point : weak) {
            weakTable.row(
                    cells(point),
                    Figures.count(point.traffic().rows()),
                    Figures.percent(speedUp(weak, point) / point.threads()));
        }
        Table sizeTable = new Table(COMMON, "Unknowns", "Time per unknown", "Heap bytes per unknown");
        for (ScalingPoint point : sizes) {
            long rows = point.traffic().rows();
            sizeTable.row(
                    cells(point),
                    Figures.count(rows),
                    Figures.time(point.secondsPerRow()),
                    Figures.number(point.heapBytes() / rows));
        }
        return strongTable.section(
                        "Strong scaling",
                        "One Jacobi-PCG iteration. GB/s counts the bytes that the layout and the vector passes must move.")
                + weakTable.section("Weak scaling", "The problem grows with the threads.")
                + sizeTable.section(
                        "Size", "The heap is what the caller's CSR matrix, b, x and the solver hold after a solve.");
    }

    String csv() {
        Table table = new Table(
                "part",
                "problem",
                "rows",
                "threads",
                "iteration_seconds",
                "iteration_bytes",
                "triad_bytes_per_second",
                "heap_bytes");
        addRows(table, "strong", strong);
        addRows(table, "weak", weak);
        addRows(table, "sizes", sizes);
        return table.csv();
    }

    private static void addRows(Table table, String part, List<ScalingPoint> points) {
        for (ScalingPoint p : points) {
            String heap = Double.isNaN(p.heapBytes()) ? "" : String.valueOf((long) p.heapBytes());
            table.row(
                    part,
                    p.problem(),
                    p.traffic().rows(),
                    p.threads(),
                    p.seconds(),
                    p.traffic().iteration(),
                    (long) p.triadRate(),
                    heap);
        }
    }

    String svg(String problem, String subtitle) {
        List<Integer> counts = Stream.concat(strong.stream(), weak.stream())
                .map(ScalingPoint::threads)
                .distinct()
                .sorted()
                .toList();
        List<ScalingPoint> triads = strong.isEmpty() ? weak : strong;
        SvgChart chart = new SvgChart(counts)
                .line(
                        "Ideal on " + cores + " cores",
                        counts.stream().mapToDouble(n -> Math.min(n, cores)).toArray())
                .line(
                        "Memory (triad)",
                        along(
                                counts,
                                triads,
                                point -> point.triadRate() / triads.get(0).triadRate()));
        if (!strong.isEmpty()) {
            chart.line("Strong scaling", along(counts, strong, point -> speedUp(strong, point)));
        }
        if (!weak.isEmpty()) {
            chart.line("Weak scaling", along(counts, weak, point -> speedUp(weak, point)));
        }
        return chart.svg("Jacobi-PCG on " + problem, subtitle, "Threads", "Throughput over one thread's");
    }

    private static double speedUp(List<ScalingPoint> points, ScalingPoint point) {
        return points.get(0).secondsPerRow() / point.secondsPerRow();
    }

    private static double[] along(
            List<Integer> counts, List<ScalingPoint> points, ToDoubleFunction<ScalingPoint> figure) {
        return counts.stream()
                .mapToDouble(threads -> at(points, threads, figure))
                .toArray();
    }

    private static double at(List<ScalingPoint> points, int threads, ToDoubleFunction<ScalingPoint> figure) {
        return Statistics.least(
                points.stream().filter(point -> point.threads() == threads).toList(), figure);
    }

    private static List<String> cells(ScalingPoint point) {
        return List.of(
                point.problem(),
                String.valueOf(point.threads()),
                Figures.time(point.seconds()),
                Figures.number(point.rate() * 1e-9),
                Figures.number(point.triadRate() * 1e-9),
                Figures.percent(point.rate() / point.triadRate()));
    }
}
