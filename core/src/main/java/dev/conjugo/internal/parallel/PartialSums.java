package dev.conjugo.internal.parallel;

import dev.conjugo.simd.internal.kernel.Lanes;
import java.util.Arrays;

/** The reductions of one parallel loop: each chunk leaves its own partial sums, and they are added in chunk order. */
public final class PartialSums {
    /** Doubles of slack after a worker's lanes, to keep the next worker's off their cache line. */
    private static final int SLACK = 16;

    private final int chunks;
    private final double[][] lanes;
    private double[] partial = new double[0];
    private int capacity;
    private int count;

    public PartialSums(int chunks, int workers) {
        this.chunks = chunks;
        this.lanes = new double[Math.max(1, Math.min(workers, chunks))][];
        begin(2);
    }

    /** Starts a loop with this many sums. */
    public void begin(int sums) {
        count = sums;
        if (sums > capacity) {
            capacity = sums;
            partial = new double[chunks * sums];
            Arrays.setAll(lanes, worker -> new double[Lanes.COUNT * sums + SLACK]);
        }
    }

    /** Returns a worker's lanes, cleared, for one chunk. */
    public double[] open(int worker) {
        double[] own = lanes[worker];
        for (int s = 0; s < count; s++) {
            Lanes.clear(own, s);
        }
        return own;
    }

    public void close(int chunk, int worker) {
        for (int s = 0; s < count; s++) {
            partial[chunk * count + s] = Lanes.total(lanes[worker], s);
        }
    }

    public double total(int sum) {
        double total = 0;
        for (int chunk = 0; chunk < chunks; chunk++) {
            total += partial[chunk * count + sum];
        }
        return total;
    }

    /** Returns the largest partial of sum 0, for a pass that leaves a maximum in one lane. */
    double max() {
        double max = 0;
        for (int chunk = 0; chunk < chunks; chunk++) {
            max = Math.max(max, partial[chunk * count]);
        }
        return max;
    }
}
