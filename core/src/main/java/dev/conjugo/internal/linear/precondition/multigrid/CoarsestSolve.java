package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.sparse.internal.csr.Csr;

/**
 * The coarsest level's solve, by L D Lᵀ. A pivot that is rounding error or negative is replaced by a large one, which
 * makes this positive definite on any matrix, and a generalised inverse of a singular one.
 */
final class CoarsestSolve implements Cycle {
    /** The rows of L, each from its first entry to just before the diagonal. */
    private final double[][] lower;

    private final double[] inversePivot;

    CoarsestSolve(Level level) {
        Csr a = level.csr();
        double[] gross = level.gross();
        int n = a.rows();
        lower = new double[n][];
        inversePivot = new double[n];
        double[] u = new double[n];
        for (int i = 0; i < n; i++) {
            int first = a.start()[i] < a.start()[i + 1] ? Math.min(i, a.column()[a.start()[i]]) : i;
            double[] row = new double[i - first];
            for (int k = a.start()[i]; k < a.start()[i + 1] && a.column()[k] < i; k++) {
                row[a.column()[k] - first] = a.value()[k];
            }
            double pivot = a.get(i, i);
            for (int j = first; j < i; j++) {
                u[j] = row[j - first] - dot(j, u, first);
                row[j - first] = u[j] * inversePivot[j];
                pivot -= row[j - first] * u[j];
            }
            lower[i] = row;
            double safe = pivot > Scaling.NOISE * gross[i] ? pivot : Math.max(gross[i], -pivot);
            inversePivot[i] =
                    safe >= Double.MIN_NORMAL ? 1 / safe : level.scaling().unit();
        }
    }

    /** Returns row i of L, without its diagonal, times the entries of x from {@code least} on. */
    private double dot(int i, double[] x, int least) {
        double[] row = lower[i];
        int first = i - row.length;
        double even = 0;
        double odd = 0;
        int j = Math.max(first, least);
        for (; j + 1 < i; j += 2) {
            even += row[j - first] * x[j];
            odd += row[j + 1 - first] * x[j + 1];
        }
        return even + (j < i ? odd + row[j - first] * x[j] : odd);
    }

    @Override
    public void run(double[][] b, double[][] x, int count) {
        for (int c = 0; c < count; c++) {
            solve(b[c], x[c]);
        }
    }

    private void solve(double[] b, double[] x) {
        int n = inversePivot.length;
        for (int i = 0; i < n; i++) {
            x[i] = b[i] - dot(i, x, 0);
        }
        for (int i = 0; i < n; i++) {
            x[i] *= inversePivot[i];
        }
        for (int i = n - 1; i > 0; i--) {
            double[] row = lower[i];
            double known = x[i];
            for (int j = 0, first = i - row.length; j < row.length; j++) {
                x[first + j] -= row[j] * known;
            }
        }
    }
}
