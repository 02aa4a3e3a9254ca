package dev.conjugo.bench.scaling;

import dev.conjugo.bench.bandwidth.Traffic;

/**
 * One problem on one thread count.
 *
 * @param seconds the time of an iteration
 * @param triadRate the triad's bytes a second on as many threads
 * @param heapBytes the heap held by the matrix, b, x and the solver, or NaN
 */
record ScalingPoint(String problem, int threads, Traffic traffic, double seconds, double triadRate, double heapBytes) {
    double rate() {
        return traffic.iteration() / seconds;
    }

    double secondsPerRow() {
        return seconds / traffic.rows();
    }
}
