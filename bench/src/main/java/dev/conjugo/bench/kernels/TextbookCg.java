package dev.conjugo.bench.kernels;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** Jacobi-PCG as a textbook gives it: CSR, and one plain loop for each line. Every loop is shared among the threads. */
final class TextbookCg {
    private static final int ROWS = 2048;

    private final Csr a;
    private final Executor executor;
    private final double[] inverseDiagonal;
    private final double[] r;
    private final double[] z;
    private final double[] p;
    private final double[] q;
    private final double[] partial;

    TextbookCg(Csr a, Executor executor) {
        this.a = a;
        this.executor = executor;
        inverseDiagonal = Arrays.stream(a.diagonal()).map(d -> 1 / d).toArray();
        r = new double[a.rows()];
        z = new double[a.rows()];
        p = new double[a.rows()];
        q = new double[a.rows()];
        partial = new double[Executor.chunks(a.rows(), ROWS)];
    }

    /** Takes this many iterations from the x = 0 that it is given, and returns the last ‖r‖₂. */
    double iterate(double[] b, double[] x, int iterations) {
        System.arraycopy(b, 0, r, 0, b.length);
        double rho = Double.POSITIVE_INFINITY; // so that the first β is 0
        double norm = Double.NaN;
        for (int k = 0; k < iterations; k++) {
            precondition();
            double next = dot(r, z);
            updateDirection(next / rho);
            rho = next;
            multiply();
            double alpha = rho / dot(p, q);
            axpy(alpha, p, x);
            axpy(-alpha, q, r);
            norm = Math.sqrt(dot(r, r));
        }
        return norm;
    }

    private void multiply() {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        executor.ranges(a.rows(), ROWS, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = start[i]; k < start[i + 1]; k++) {
                    sum += value[k] * p[column[k]];
                }
                q[i] = sum;
            }
        });
    }

    private void precondition() {
        executor.ranges(a.rows(), ROWS, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                z[i] = inverseDiagonal[i] * r[i];
            }
        });
    }

    private void updateDirection(double beta) {
        executor.ranges(a.rows(), ROWS, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                p[i] = z[i] + beta * p[i];
            }
        });
    }

    private void axpy(double alpha, double[] x, double[] y) {
        executor.ranges(a.rows(), ROWS, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                y[i] += alpha * x[i];
            }
        });
    }

    private double dot(double[] x, double[] y) {
        executor.ranges(a.rows(), ROWS, (from, to, worker) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                sum += x[i] * y[i];
            }
            partial[from / ROWS] = sum;
        });
        return Arrays.stream(partial).sum();
    }
}
