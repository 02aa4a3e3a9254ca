package dev.conjugo.internal.minimize;

import dev.conjugo.minimize.ConvergenceOrder;
import java.util.Arrays;
import java.util.Optional;

/**
 * The values and gradient norms of a run, and the order of convergence that they show. The order is read from the gain
 * ln(‖g₋‖/‖g‖) of each step, which doubles under quadratic convergence, grows under superlinear, holds under linear,
 * and under sublinear halves each time that the run doubles in length.
 */
final class History {
    /** The growth of the gain over two steps that counts as two doublings. It is below 4 since ‖g‖ falls unevenly. */
    private static final double TWO_DOUBLINGS = 2.6;

    /** A gradient this far below the first may be mostly rounding. */
    private static final double FLOOR = 0x1p-48;

    /** The ratio of a later gain to an earlier one from which the gains count as growing. */
    private static final double GROWING = 1.5;

    /** Below this ratio of the last half's mean gain to that of the quarter before, the gains are dying away. */
    private static final double FADING = 0.7;

    /** The number of final steps whose gains are averaged, which smooths out an uneven method. */
    private static final int TAIL = 3;

    private double[] values = new double[0];
    private double[] norms = new double[0];
    private int size;

    void add(double value, double gradientNorm) {
        if (size == values.length) {
            values = Arrays.copyOf(values, 2 * size + 64);
            norms = Arrays.copyOf(norms, 2 * size + 64);
        }
        values[size] = value;
        norms[size++] = gradientNorm;
    }

    /** Corrects the last entry, for an iterate that was adjusted without a step. */
    void amendLast(double value, double gradientNorm) {
        if (size > 0) {
            size--;
            add(value, gradientNorm);
        }
    }

    double[] values() {
        return Arrays.copyOf(values, size);
    }

    double[] gradientNorms() {
        return Arrays.copyOf(norms, size);
    }

    Optional<ConvergenceOrder> order() {
        // Judge the run only up to its smallest gradient that is not exactly zero.
        int end = 0;
        for (int k = 1; k < size; k++) {
            end = norms[k] > 0 && norms[k] < norms[end] ? k : end;
        }
        if (end < TAIL) {
            return Optional.empty();
        }
        // Rounding may have cut the very last gain short.
        if (doubles(end) || (end > TAIL && doubles(end - 1) && norms[end] < FLOOR * norms[0])) {
            return Optional.of(ConvergenceOrder.QUADRATIC);
        }
        int tail = end - Math.min(TAIL, end / 2);
        if (gain(tail, end) > 1 && gain(tail, end) > GROWING * gain(0, tail)) {
            return Optional.of(ConvergenceOrder.SUPERLINEAR);
        }
        boolean fading = gain(end / 2, end) < FADING * gain(end / 4, end / 2);
        return Optional.of(fading ? ConvergenceOrder.SUBLINEAR : ConvergenceOrder.LINEAR);
    }

    private boolean doubles(int k) {
        double first = gain(k - 3, k - 2);
        double second = gain(k - 2, k - 1);
        double third = gain(k - 1, k);
        return first > 0 && second > 1 && third >= GROWING * second && third >= TWO_DOUBLINGS * first;
    }

    /** Returns the mean gain of the steps between two iterates. */
    private double gain(int from, int to) {
        return (StrictMath.log(norms[from]) - StrictMath.log(norms[to])) / (to - from);
    }
}
