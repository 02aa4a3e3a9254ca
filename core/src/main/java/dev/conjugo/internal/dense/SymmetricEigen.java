package dev.conjugo.internal.dense;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The eigenpairs of a small symmetric matrix, by cyclic Jacobi rotations. They find a small eigenvalue of a graded matrix to its own digits (Demmel and Veselić, 1992).
 *
 * @param values ascending
 * @param vectors one for each value, orthonormal
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the arrays is the purpose.
public record SymmetricEigen(double[] values, double[][] vectors) {
    /** An entry is negligible below this share of the geometric mean of its two diagonal entries. */
    private static final double NEGLIGIBLE = 0x1p-56;

    /** Convergence is quadratic, and takes about ten. */
    private static final int MAX_SWEEPS = 60;

    /** Takes the leading n rows and columns of a matrix, which it leaves as it is. */
    public static SymmetricEigen of(double[][] matrix, int n) {
        double[][] a = new double[n][];
        double[][] v = new double[n][n];
        for (int i = 0; i < n; i++) {
            a[i] = Arrays.copyOf(matrix[i], n);
            v[i][i] = 1;
        }
        boolean rotated = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && rotated; sweep++) {
            rotated = false;
            for (int p = 0; p < n; p++) {
                for (int q = p + 1; q < n; q++) {
                    rotated |= annihilate(a, v, p, q);
                }
            }
        }
        Integer[] order = new Integer[n];
        Arrays.setAll(order, i -> i);
        Arrays.sort(order, Comparator.comparingDouble(i -> a[i][i]));
        SymmetricEigen sorted = new SymmetricEigen(new double[n], new double[n][]);
        for (int i = 0; i < n; i++) {
            sorted.values[i] = a[order[i]][order[i]];
            sorted.vectors[i] = v[order[i]];
        }
        return sorted;
    }

    /** Rotates entry (p, q) away, unless it is negligible. */
    private static boolean annihilate(double[][] a, double[][] v, int p, int q) {
        double off = a[p][q];
        double first = a[p][p];
        double second = a[q][q];
        if (off == 0 || !(Math.abs((off / first) * (off / second)) > NEGLIGIBLE * NEGLIGIBLE)) {
            return false;
        }
        double zeta = (second - first) / (2 * off);
        double t = Math.abs(zeta) > 0x1p27
                ? 0.5 / zeta
                : Math.copySign(1, zeta) / (Math.abs(zeta) + Math.sqrt(1 + zeta * zeta));
        double c = 1 / Math.sqrt(1 + t * t);
        rotate(a[p], a[q], c, t * c);
        rotate(v[p], v[q], c, t * c);
        a[p][p] = first - t * off;
        a[q][q] = second + t * off;
        a[p][q] = 0;
        a[q][p] = 0;
        for (int i = 0; i < a.length; i++) {
            a[i][p] = a[p][i];
            a[i][q] = a[q][i];
        }
        return true;
    }

    private static void rotate(double[] u, double[] w, double c, double s) {
        for (int i = 0; i < u.length; i++) {
            double old = u[i];
            u[i] = c * old - s * w[i];
            w[i] = s * old + c * w[i];
        }
    }
}
