package dev.conjugo.bench.timing;

import java.util.Collection;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;

/** Summaries of the figures that were measured. Each passes over NaN, and is NaN if nothing else is left. */
public final class Statistics {
    private Statistics() {}

    public static <T> double median(Collection<T> items, ToDoubleFunction<T> figure) {
        double[] sorted = measured(items, figure).sorted().toArray();
        int n = sorted.length;
        return n == 0 ? Double.NaN : (sorted[(n - 1) / 2] + sorted[n / 2]) / 2;
    }

    public static <T> double geometricMean(Collection<T> items, ToDoubleFunction<T> figure) {
        return Math.exp(measured(items, figure).map(Math::log).average().orElse(Double.NaN));
    }

    public static <T> double least(Collection<T> items, ToDoubleFunction<T> figure) {
        return measured(items, figure).min().orElse(Double.NaN);
    }

    public static <T> double greatest(Collection<T> items, ToDoubleFunction<T> figure) {
        return measured(items, figure).max().orElse(Double.NaN);
    }

    private static <T> DoubleStream measured(Collection<T> items, ToDoubleFunction<T> figure) {
        return items.stream().mapToDouble(figure).filter(value -> !Double.isNaN(value));
    }
}
