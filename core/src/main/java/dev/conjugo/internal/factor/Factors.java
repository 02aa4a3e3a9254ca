package dev.conjugo.internal.factor;

import dev.conjugo.internal.precondition.Jacobi;
import dev.conjugo.internal.precondition.StoredMatrix;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;

/**
 * The product (I + L) D (I + U), with L and U strictly triangular, and the two sweeps that invert it. The pattern is
 * fixed, and a factorisation writes the values. Only D carries the matrix's units.
 *
 * <p>A solve reads 12 bytes an entry and moves 48 bytes a row. Each row takes its nearest column last, so that the rest
 * of its sum need not wait for the row before.
 */
final class Factors {
    final Csr lower;
    final Csr upper;

    /** The diagonal of D⁻¹. */
    final double[] reciprocals;

    final Schedule schedule;

    private final Loop.Range forward = (from, to, worker) -> forward(from, to);
    private final Loop.Range backward = (from, to, worker) -> backward(from, to);
    private double[] input = {};
    private double[] output = {};

    Factors(Csr lower, Csr upper, Loop loop) {
        this.lower = lower;
        this.upper = upper;
        this.reciprocals = new double[lower.rows()];
        this.schedule = Schedule.of(lower, upper, loop);
    }

    /** Returns factors with the pattern of the lower triangle of {@code a} and of its mirror image. */
    static Factors symmetric(Csr a, Loop loop) {
        Csr lower = Triangles.lower(a, loop);
        return new Factors(lower, lower.transpose(), loop);
    }

    /** Returns Jacobi's preconditioner, which is the direction in which ever larger shifts lead. */
    static Factors diagonal(StoredMatrix matrix) {
        int n = matrix.csr().rows();
        Csr empty = new Csr(n, n, new int[n + 1], new int[0], new double[0]);
        Factors factors = new Factors(empty, empty, matrix.engine().loop());
        matrix.space().copy(new Jacobi(matrix.diagonal(), matrix.space()).weights(), factors.reciprocals);
        return factors;
    }

    /** z = (I + U)⁻¹ D⁻¹ (I + L)⁻¹ r, where z may be r. */
    void solve(double[] r, double[] z) {
        input = r;
        output = z;
        schedule.forward(forward);
        schedule.backward(backward);
    }

    private void forward(int from, int to) {
        int[] start = lower.start();
        int[] column = lower.column();
        double[] value = lower.value();
        double[] r = input;
        double[] z = output;
        int k = start[from];
        for (int i = from; i < to; i++) {
            double sum = r[i];
            // A loop that ends on != is not unrolled by C2, whose pre- and post-loops cost more than a short row.
            for (int end = start[i + 1]; k != end; k++) {
                sum -= value[k] * z[column[k]];
            }
            z[i] = sum;
        }
    }

    private void backward(int from, int to) {
        int[] start = upper.start();
        int[] column = upper.column();
        double[] value = upper.value();
        double[] d = reciprocals;
        double[] z = output;
        int k = start[to] - 1;
        for (int i = to - 1; i >= from; i--) {
            double sum = d[i] * z[i];
            for (int end = start[i] - 1; k != end; k--) {
                sum -= value[k] * z[column[k]];
            }
            z[i] = sum;
        }
    }
}
