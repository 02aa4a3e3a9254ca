package dev.conjugo.bench.corpus;

import dev.conjugo.bench.timing.Statistics;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * What was measured on one system.
 *
 * @param settings by contender, a summary for each of its settings
 * @param heapBytes the least heap for Conjugo's Cholesky, or NaN
 */
record SystemResult(
        String name, int rows, long matrixBytes, Map<String, List<Measurement>> settings, double heapBytes) {
    /** Returns the contender's setting of least total time. NaN sorts last, so one without figures is a last resort. */
    Measurement best(String contender) {
        return of(contender).stream()
                .min(Comparator.comparingDouble(Measurement::total))
                .orElse(Measurement.absent(""));
    }

    /** Returns the name of the fastest of these contenders. */
    String fastest(List<String> contenders) {
        return contenders.stream()
                .min(Comparator.comparingDouble(name -> best(name).total()))
                .orElseThrow();
    }

    /** Returns the least total time among these contenders, or NaN. */
    double seconds(List<String> contenders) {
        return best(fastest(contenders)).total();
    }

    /** Returns the contender's least time for the numeric factorisation, in whichever setting. */
    double factorSeconds(String contender) {
        return Statistics.least(of(contender), Measurement::factor);
    }

    double factorBytes() {
        return Double.BYTES * best(CorpusContender.CHOLESKY).nonzeros();
    }

    SystemResult withHeap(double bytes) {
        return new SystemResult(name, rows, matrixBytes, settings, bytes);
    }

    private List<Measurement> of(String contender) {
        return settings.getOrDefault(contender, List.of());
    }
}
