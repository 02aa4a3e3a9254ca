package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.Csr;

/**
 * The symbolic phase of a sum, for one chunk of rows: where each entry of A and of B falls in the union. A merge cannot
 * be predicted, so it is done once, on the columns alone and without branches. The numbers then only need scattering.
 */
final class PatternUnion {
    private final Csr a;
    private final Csr b;
    private final int from;
    private final int to;

    /** The places of the chunk's entries of A, and then of B, counted from its first entry in the union. */
    private final int[] place;

    // What to add to the number of an entry to find it in that array.
    private final int ofA;
    private final int ofB;

    /** Takes the rows {@code from <= i < to}, and sets {@code length[i + 1]} to the entries of each in the union. */
    PatternUnion(Csr a, Csr b, int from, int to, int[] length) {
        this.a = a;
        this.b = b;
        this.from = from;
        this.to = to;
        this.ofA = -a.start()[from];
        this.ofB = ofA + a.start()[to] - b.start()[from];
        this.place = new int[Csr.checkedSize((long) ofB + b.start()[to], "entries")];
        for (int i = from, k = 0; i < to; k += length[++i]) {
            if (i > from && a.repeats(i) && b.repeats(i)) {
                repeat(ofA + a.start()[i], a.length(i), length[i]);
                repeat(ofB + b.start()[i], b.length(i), length[i]);
                length[i + 1] = length[i];
            } else {
                length[i + 1] = merge(i, k) - k;
            }
        }
    }

    /** Places a row's entries as those of the row before, but further on. */
    private void repeat(int first, int count, int further) {
        for (int p = first; p < first + count; p++) {
            place[p] = place[p - count] + further;
        }
    }

    /** Places row i from {@code first} on, and returns its end. A place is overwritten until the merge passes its entry. */
    private int merge(int i, int first) {
        int[] left = a.column();
        int[] right = b.column();
        int p = a.start()[i];
        int q = b.start()[i];
        int pEnd = a.start()[i + 1];
        int qEnd = b.start()[i + 1];
        int k = first;
        for (; p < pEnd && q < qEnd; k++) {
            int difference = left[p] - right[q];
            place[ofA + p] = k;
            place[ofB + q] = k;
            p += (difference - 1) >>> 31;
            q += ~difference >>> 31;
        }
        int rest = p < pEnd ? ofA + p : ofB + q;
        for (int end = k + pEnd - p + qEnd - q; k != end; k++) {
            place[rest++] = k;
        }
        return k;
    }

    /** Writes these rows of α A + β B, whose values are zero so far. Returns a number that is finite only if they all are. */
    double add(double alpha, double beta, Csr sum) {
        return scatter(alpha, a, ofA, sum) + scatter(beta, b, ofB, sum);
    }

    private double scatter(double factor, Csr m, int offset, Csr sum) {
        int[] given = m.column();
        double[] terms = m.value();
        int[] column = sum.column();
        double[] value = sum.value();
        int first = sum.start()[from];
        double total = 0;
        for (int p = m.start()[from], end = m.start()[to]; p < end; p++) {
            int k = first + place[offset + p];
            double entry = value[k] + factor * terms[p];
            column[k] = given[p];
            value[k] = entry;
            total += entry;
        }
        return total;
    }
}
