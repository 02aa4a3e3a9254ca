package dev.conjugo.bench.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeapProbeTest {
    @Test
    void theSearchNeverUnderstatesTheHeap() {
        for (int needed : new int[] {81, 160, 161, 999}) {
            assertThat(HeapProbe.least(80, heap -> heap >= needed)).isBetween(needed, (int) (1.06 * needed));
        }
    }
}
