package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * The symbolic phase of a sum, for one chunk of rows: where each entry of A and of B falls in its row of the union. A
 * merge cannot be predicted, so it is done once, on the columns alone and without branches. The numbers then only need
 * scattering.
 */
final class PatternUnion {
    private final Csr a;
    private final Csr b;
    private final int from;

    /** Whether each row has the columns of the one before in both matrices, as the unknowns of a node do. */
    private final boolean[] repeats;

    /** For each of the other rows, the places of its entries of A, and then those of B. */
    private final int[] place;

    /** Takes the rows {@code from <= i < to}, and sets {@code length[i + 1]} to the entries of each in the union. */
    PatternUnion(Csr a, Csr b, int from, int to, int[] length) {
        this.a = a;
        this.b = b;
        this.from = from;
        this.repeats = new boolean[to - from];
        long places = 0;
        for (int i = from; i < to; i++) {
            repeats[i - from] = i > from && repeats(a, i) && repeats(b, i);
            places += repeats[i - from] ? 0 : (long) a.length(i) + b.length(i);
        }
        this.place = new int[Csr.checkedSize(places, "entries")];
        for (int i = from, at = 0; i < to; i++) {
            if (repeats[i - from]) {
                length[i + 1] = length[i];
            } else {
                length[i + 1] = merge(i, at);
                at += a.length(i) + b.length(i);
            }
        }
    }

    private static boolean repeats(Csr m, int i) {
        int[] start = m.start();
        int[] column = m.column();
        return start[i] == start[i + 1]
                ? start[i - 1] == start[i]
                : column[start[i - 1]] == column[start[i]]
                        && Arrays.equals(column, start[i - 1], start[i], column, start[i], start[i + 1]);
    }

    /**
     * Lists the places of row i from {@code at} on, and returns its length. A place is overwritten until the merge
     * passes its entry.
     */
    private int merge(int i, int at) {
        int[] left = a.column();
        int[] right = b.column();
        int p = a.start()[i];
        int q = b.start()[i];
        int pEnd = a.start()[i + 1];
        int qEnd = b.start()[i + 1];
        int ofLeft = at - p;
        int ofRight = ofLeft + pEnd - q;
        int k = 0;
        for (; p < pEnd && q < qEnd; k++) {
            int difference = left[p] - right[q];
            place[ofLeft + p] = k;
            place[ofRight + q] = k;
            p += (difference - 1) >>> 31;
            q += ~difference >>> 31;
        }
        int rest = p < pEnd ? ofLeft + p : ofRight + q;
        for (int end = k + pEnd - p + qEnd - q; k != end; k++) {
            place[rest++] = k;
        }
        return k;
    }

    /** Writes these rows of α A + β B, whose values are zero so far. */
    void add(double alpha, double beta, Csr sum) {
        int at = 0;
        for (int i = from, next = 0; i < from + repeats.length; i++) {
            if (repeats[i - from]) {
                System.arraycopy(sum.column(), sum.start()[i - 1], sum.column(), sum.start()[i], sum.length(i));
                scatterValues(alpha, a, i, at, sum);
                scatterValues(beta, b, i, at + a.length(i), sum);
            } else {
                at = next;
                next += a.length(i) + b.length(i);
                scatter(alpha, a, i, at, sum);
                scatter(beta, b, i, at + a.length(i), sum);
            }
        }
    }

    private void scatter(double factor, Csr m, int i, int at, Csr sum) {
        int first = sum.start()[i];
        for (int p = m.start()[i], end = m.start()[i + 1], offset = at - p; p < end; p++) {
            int k = first + place[offset + p];
            sum.column()[k] = m.column()[p];
            sum.value()[k] += factor * m.value()[p];
        }
    }

    private void scatterValues(double factor, Csr m, int i, int at, Csr sum) {
        int first = sum.start()[i];
        for (int p = m.start()[i], end = m.start()[i + 1], offset = at - p; p < end; p++) {
            sum.value()[first + place[offset + p]] += factor * m.value()[p];
        }
    }
}
