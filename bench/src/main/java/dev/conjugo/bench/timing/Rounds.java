package dev.conjugo.bench.timing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lets contenders take turns, so that a machine whose speed drifts treats them alike. */
public final class Rounds {
    private Rounds() {}

    /** Gives each one turn a round, starting one place later each round, and returns their results in their order. */
    public static <C, R> Map<C, List<R>> interleave(int rounds, List<C> contenders, Function<C, R> turn) {
        requirePositive(rounds, "--rounds");
        Map<C, List<R>> results = new LinkedHashMap<>();
        contenders.forEach(contender -> results.put(contender, new ArrayList<>()));
        for (int round = 0; round < rounds; round++) {
            for (int place = 0; place < contenders.size(); place++) {
                C contender = contenders.get((round + place) % contenders.size());
                results.computeIfAbsent(contender, c -> new ArrayList<>()).add(turn.apply(contender));
            }
        }
        return results;
    }

    /** Warms up the tasks, each of which returns its own time, and returns each one's median. */
    public static double[] medians(int rounds, DoubleSupplier... work) {
        Clock.warmUp(
                () -> Stream.of(work).mapToDouble(DoubleSupplier::getAsDouble).sum());
        return interleave(rounds, List.of(work), DoubleSupplier::getAsDouble).values().stream()
                .mapToDouble(times -> Statistics.median(times, time -> time))
                .toArray();
    }

    public static void requirePositive(double value, String option) {
        if (!(value > 0)) {
            throw new IllegalArgumentException(option + " must be positive");
        }
    }
}
