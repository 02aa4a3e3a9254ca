package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/**
 * The product (I + L) D (I + U), with L and U strictly triangular, and the two sweeps that invert it. The pattern is
 * fixed, and a factorisation writes the values. Only D carries the matrix's units.
 *
 * <p>A solve reads 12 bytes an entry and moves 48 bytes a row. Each row takes its nearest column last, so that the rest
 * of its sum need not wait for the row before, and takes that row's result from a register, since on a grid the wait
 * for it is most of the time.
 */
final class TriangularFactors {
    final Csr lower;
    final Csr upper;

    /** The diagonal of D⁻¹. */
    final double[] reciprocals;

    final LevelSchedule schedule;

    private final Executor.Range forward = (from, to, worker) -> forward(from, to);
    private final Executor.Range backward = (from, to, worker) -> backward(from, to);
    private double[] input = {};
    private double[] output = {};

    TriangularFactors(Csr lower, Csr upper, Executor executor) {
        this.lower = lower;
        this.upper = upper;
        this.reciprocals = new double[lower.rows()];
        this.schedule = LevelSchedule.of(lower, upper, executor);
    }

    /** Returns factors with the pattern of the lower triangle of {@code a} and of its mirror image. */
    static TriangularFactors symmetric(Csr a, Executor executor) {
        Csr lower = Triangles.lower(a, executor);
        return new TriangularFactors(lower, Transpose.of(lower, executor), executor);
    }

    /** Returns Jacobi's preconditioner, which is the direction in which ever larger shifts lead. */
    static TriangularFactors diagonal(LinearSystem system) {
        int n = system.csr().rows();
        Csr empty = new Csr(n, n, new int[n + 1], new int[0], new double[0]);
        TriangularFactors factors = new TriangularFactors(empty, empty, system.executor());
        system.space().copy(new Jacobi(system).weights(), factors.reciprocals);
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
        double latest = 0;
        for (int i = from; i < to; i++) {
            double sum = r[i];
            int last = start[i + 1] - 1;
            for (int k = start[i]; k < last; k++) {
                sum -= value[k] * z[column[k]];
            }
            if (last >= start[i]) {
                int j = column[last];
                sum -= value[last] * (j == i - 1 && i > from ? latest : z[j]);
            }
            z[i] = sum;
            latest = sum;
        }
    }

    private void backward(int from, int to) {
        int[] start = upper.start();
        int[] column = upper.column();
        double[] value = upper.value();
        double[] d = reciprocals;
        double[] z = output;
        double latest = 0;
        for (int i = to - 1; i >= from; i--) {
            double sum = d[i] * z[i];
            int first = start[i];
            for (int k = start[i + 1] - 1; k > first; k--) {
                sum -= value[k] * z[column[k]];
            }
            if (first < start[i + 1]) {
                int j = column[first];
                sum -= value[first] * (j == i + 1 && j < to ? latest : z[j]);
            }
            z[i] = sum;
            latest = sum;
        }
    }
}
