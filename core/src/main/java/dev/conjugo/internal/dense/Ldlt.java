package dev.conjugo.internal.dense;

import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * The Cholesky factorisation without square roots, A = L D Lᵀ, of a small dense matrix, row by row. It works in place on
 * the lower triangle of the caller's rows, and leaves the diagonal and the upper triangle alone.
 */
public final class Ldlt {
    /** Decides what becomes of each pivot, which is how a caller shifts, perturbs or rejects the matrix. */
    @FunctionalInterface
    public interface PivotRule {
        /** Returns the entry of D⁻¹ for this row, or NaN to abandon the factorisation. */
        double reciprocal(int row, double pivot);
    }

    private final double[][] l;
    private final InnerProduct innerProduct;
    /** The first column of each row's envelope, before which the row is zero and is never read. */
    private final int[] first;

    private final double[] reciprocals;
    private int size;

    /** Works on these rows, of which row i has at least i + 1 entries. */
    public Ldlt(double[][] rows, InnerProduct innerProduct) {
        this.l = rows;
        this.innerProduct = innerProduct;
        this.first = new int[rows.length];
        this.reciprocals = new double[rows.length];
    }

    /** Copies in the lower triangle of the n rows and columns of {@code a} that begin at {@code offset}. */
    public void load(Csr a, int offset, int n) {
        for (int i = 0; i < n; i++) {
            Arrays.fill(l[i], 0, i + 1, 0);
            first[i] = i;
            int found = a.find(offset + i, offset);
            int end = a.start()[offset + i + 1];
            for (int k = found < 0 ? ~found : found; k < end && a.column()[k] <= offset + i; k++) {
                first[i] = Math.min(first[i], a.column()[k] - offset);
                l[i][a.column()[k] - offset] = a.value()[k];
            }
        }
    }

    /** Factors the first n rows, and returns false if the rule abandons them. */
    public boolean factor(int n, PivotRule rule) {
        size = n;
        for (int i = 0; i < n; i++) {
            double[] row = l[i];
            for (int j = first[i] + 1; j < i; j++) {
                row[j] = innerProduct.subtract(row[j], l[j], row, Math.max(first[i], first[j]), j); // a row of L D
            }
            double pivot = row[i];
            for (int j = first[i]; j < i; j++) {
                double entry = row[j];
                row[j] = entry * reciprocals[j];
                pivot -= entry * row[j];
            }
            reciprocals[i] = rule.reciprocal(i, pivot);
            if (Double.isNaN(reciprocals[i])) {
                return false;
            }
        }
        return true;
    }

    /** x = A⁻¹ b, where x may be b. */
    public void solve(double[] b, double[] x) {
        for (int i = 0; i < size; i++) {
            x[i] = innerProduct.subtract(b[i], l[i], x, first[i], i);
        }
        for (int i = 0; i < size; i++) {
            x[i] *= reciprocals[i];
        }
        for (int i = size - 1; i > 0; i--) {
            double[] row = l[i];
            double known = x[i];
            for (int j = first[i]; j < i; j++) {
                x[j] -= row[j] * known;
            }
        }
    }

    /** Writes A⁻¹ = L⁻ᵀ D⁻¹ L⁻¹, exactly symmetric, in rows {@code stride} apart. This overwrites L with its inverse. */
    public void invert(double[] inverse, int offset, int stride) {
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < i; j++) {
                double sum = 0;
                for (int k = j; k < i; k++) {
                    sum -= l[i][k] * l[k][j];
                }
                l[i][j] = sum;
            }
            l[i][i] = 1;
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = 0;
                for (int k = i; k < size; k++) {
                    sum += l[k][i] * reciprocals[k] * l[k][j];
                }
                inverse[offset + i * stride + j] = sum;
                inverse[offset + j * stride + i] = sum;
            }
        }
    }
}
