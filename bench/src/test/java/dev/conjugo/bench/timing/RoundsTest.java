package dev.conjugo.bench.timing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class RoundsTest {
    @Test
    void everyoneGoesFirstInTurn() {
        StringBuilder order = new StringBuilder();
        var results = Rounds.interleave(
                3, List.of("a", "b", "c"), name -> order.append(name).length());
        assertThat(order).hasToString("abcbcacab");
        assertThat(results.get("a")).containsExactly(1, 6, 8);
    }

    @Test
    void summariesPassOverWhatWasNotMeasured() {
        List<Double> values = List.of(8.0, Double.NaN, 2.0);
        assertThat(Statistics.median(values, v -> v)).isEqualTo(5);
        assertThat(Statistics.geometricMean(values, v -> v)).isCloseTo(4, within(1e-14));
        assertThat(Statistics.least(List.of(Double.NaN), v -> v)).isNaN();
    }
}
