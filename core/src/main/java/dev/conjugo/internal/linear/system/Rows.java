package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** One rank's rows of a square matrix, which are all of them in one process. */
public record Rows(Csr csr, Placement placement) {
    int count() {
        return csr.rows();
    }

    /** Returns diagonal entry i. */
    double diagonal(int i) {
        return csr.get(i, i);
    }

    /** Returns whether row i has no entry but zeros beside its diagonal. */
    boolean isUncoupled(int i) {
        for (int k = csr.start()[i]; k < csr.start()[i + 1]; k++) {
            if (csr.value()[k] != 0 && csr.column()[k] != i) {
                return false;
            }
        }
        return true;
    }

    Rows with(Csr entries) {
        return new Rows(entries, placement);
    }

    Rows transposed(Executor executor) {
        return placement.transpose(csr, executor);
    }

    /** y = A x, by the textbook loop. */
    public void multiply(double[] x, double[] y, VectorSpace space) {
        double[] extended = placement.withGhosts(x);
        space.sweep((kernels, from, to, lanes) -> csr.multiply(extended, y, from, to));
    }

    /** y = |A| |x|. */
    public void multiplyMagnitudes(double[] x, double[] y, VectorSpace space) {
        double[] extended = placement.withGhosts(x);
        int[] start = csr.start();
        int[] column = csr.column();
        double[] value = csr.value();
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                double sum = 0;
                for (int k = start[i]; k < start[i + 1]; k++) {
                    sum += Math.abs(value[k] * extended[column[k]]);
                }
                y[i] = sum;
            }
        });
    }

    /** Solves each of these equations in turn for its own unknown, as Gauss and Seidel do. */
    public void relax(int[] which, double[] b, double[] x) {
        double[] extended = placement.withGhosts(x);
        for (int i : which) {
            double sum = b[i];
            for (int k = csr.start()[i]; k < csr.start()[i + 1]; k++) {
                sum -= csr.column()[k] == i ? 0 : csr.value()[k] * extended[csr.column()[k]];
            }
            extended[i] = sum / diagonal(i);
            x[i] = extended[i];
        }
    }
}
