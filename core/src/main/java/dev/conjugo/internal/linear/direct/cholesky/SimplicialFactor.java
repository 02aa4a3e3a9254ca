package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Interleaved;
import dev.conjugo.simd.internal.kernel.SolveKernels;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * A factor so sparse that dense panels would hold little but padding. It is stored by columns and computed row by row: the
 * pattern of a row is the part of the elimination tree that its entries of A reach (Liu, 1986).
 */
final class SimplicialFactor implements TriangularFactor {
    /** Rows between two checks for cancellation. */
    private static final int CHECK_EVERY = 4096;

    private final Analysis analysis;
    private final int[] parent;
    private final int[] start;
    private final int[] end;
    private final int[] row;
    private final double[] value;

    /** Takes each column's parent, and where its entries below the diagonal start. */
    SimplicialFactor(Analysis analysis, int[] parent, int[] start) {
        this.analysis = analysis;
        this.parent = parent;
        this.start = start;
        this.end = new int[parent.length];
        this.row = new int[start[parent.length]];
        this.value = new double[row.length];
    }

    @Override
    public void factor(Csr a, Pivots pivots, Engine engine) {
        int n = parent.length;
        System.arraycopy(start, 0, end, 0, n);
        double[] dense = new double[n];
        int[] pattern = new int[n];
        int[] visited = new int[n];
        for (int i = 0; i < n; i++) {
            if (i % CHECK_EVERY == 0) {
                engine.executor().checkpoint();
            }
            eliminate(i, reach(a, i, dense, pattern, visited), pattern, dense, pivots);
        }
    }

    /** Scatters row i, and leaves its pattern at the end of {@code pattern}, children first. Returns where it starts. */
    private int reach(Csr a, int i, double[] dense, int[] pattern, int[] visited) {
        int first = pattern.length;
        visited[i] = i;
        int old = analysis.order()[i];
        for (int k = a.start()[old]; k < a.start()[old + 1]; k++) {
            int j = analysis.place()[a.column()[k]];
            if (j <= i) {
                dense[j] = a.value()[k];
                int length = 0;
                for (; visited[j] != i; j = parent[j]) {
                    visited[j] = i;
                    pattern[length++] = j;
                }
                while (length > 0) {
                    pattern[--first] = pattern[--length];
                }
            }
        }
        return first;
    }

    private void eliminate(int i, int first, int[] pattern, double[] dense, Pivots pivots) {
        double diagonal = dense[i];
        double pivot = diagonal;
        dense[i] = 0;
        for (int p = first; p < pattern.length; p++) {
            int j = pattern[p];
            double entry = dense[j];
            dense[j] = 0;
            int last = end[j]++;
            for (int k = start[j]; k < last; k++) {
                dense[row[k]] -= value[k] * entry;
            }
            row[last] = i;
            value[last] = entry / pivots.value[j];
            pivot -= value[last] * entry;
        }
        pivots.settle(i, pivot, diagonal);
    }

    @Override
    public void solveLower(Interleaved vectors, SolveKernels kernels) {
        double[] y = vectors.value();
        int stride = vectors.stride();
        for (int j = 0; j < end.length; j++) {
            for (int c = 0; c < vectors.count(); c++) {
                double known = y[stride * j + c];
                for (int k = start[j]; k < end[j]; k++) {
                    y[stride * row[k] + c] -= value[k] * known;
                }
            }
        }
    }

    @Override
    public void solveUpper(Interleaved vectors, SolveKernels kernels) {
        double[] y = vectors.value();
        int stride = vectors.stride();
        for (int j = end.length - 1; j >= 0; j--) {
            for (int c = 0; c < vectors.count(); c++) {
                double sum = y[stride * j + c];
                for (int k = start[j]; k < end[j]; k++) {
                    sum -= value[k] * y[stride * row[k] + c];
                }
                y[stride * j + c] = sum;
            }
        }
    }
}
