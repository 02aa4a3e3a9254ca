package dev.conjugo.cli.report;

import dev.conjugo.cli.text.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Histories against the iteration number. Values that the scale cannot show are left out. */
public final class Chart {
    /** A long history keeps the lowest and highest value in each of this many stretches, about one to a pixel. */
    private static final int STRETCHES = 800;

    private final String quantity;
    private final boolean logarithmic;
    private final List<Json> series = new ArrayList<>();
    private int last;

    private Chart(String quantity, boolean logarithmic) {
        this.quantity = quantity;
        this.logarithmic = logarithmic;
    }

    /** Starts a chart of a positive quantity, on a logarithmic scale. */
    public static Chart logarithmic(String quantity) {
        return new Chart(quantity, true);
    }

    /** Starts a chart on a linear scale. */
    public static Chart linear(String quantity) {
        return new Chart(quantity, false);
    }

    /** Adds a line whose element k belongs to iteration k. */
    public Chart history(String name, double[] values) {
        int[] kept = thin(values);
        last = Math.max(last, values.length - 1);
        return add(
                name,
                false,
                kept,
                Arrays.stream(kept).mapToDouble(k -> values[k]).toArray());
    }

    /** Adds a dashed level, such as a tolerance, across the histories added so far. */
    public Chart level(String name, double value) {
        return Double.isFinite(position(value))
                ? add(name, true, new int[] {0, Math.max(1, last)}, new double[] {value, value})
                : this;
    }

    /** Returns the chart as a card. */
    public Section section(String title) {
        Json chart = new Json()
                .put("x", "iteration")
                .put("y", quantity)
                .put("log", logarithmic)
                .put("series", series);
        return new Section("chart", title, "<div class=\"plot\"></div>" + Html.data(chart));
    }

    private Chart add(String name, boolean guide, int[] x, double[] y) {
        series.add(new Json()
                .put("name", name)
                .put("guide", guide)
                .put("x", Arrays.stream(x).boxed().toList())
                .put("y", Arrays.stream(y).map(this::position).toArray()));
        return this;
    }

    /** Returns the value to plot. A logarithm is rounded to four decimals, which is more than the legend shows. */
    private double position(double value) {
        return logarithmic ? Math.rint(1e4 * StrictMath.log10(value)) / 1e4 : value;
    }

    /** Returns the iterations to draw: both ends, and every peak and trough that a pixel could show. */
    private static int[] thin(double[] values) {
        IntStream.Builder kept = IntStream.builder();
        int stretch = values.length / STRETCHES + 1;
        for (int from = 0; from < values.length; from += stretch) {
            int low = from;
            int high = from;
            for (int k = from; k < Math.min(from + stretch, values.length); k++) {
                low = values[k] < values[low] ? k : low;
                high = values[k] > values[high] ? k : high;
            }
            kept.add(0).add(low).add(high).add(values.length - 1);
        }
        return kept.build().distinct().sorted().toArray();
    }
}
