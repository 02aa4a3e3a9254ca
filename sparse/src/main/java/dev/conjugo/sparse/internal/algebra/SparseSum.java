package dev.conjugo.sparse.internal.algebra;

import dev.conjugo.sparse.internal.csr.Compression;
import dev.conjugo.sparse.internal.csr.Csr;

/** The sum of two sparse matrices. */
public final class SparseSum {
    private SparseSum() {}

    /** Returns A + B, for matrices of one shape. */
    public static Csr of(Csr a, Csr b) {
        int[] start = new int[a.rows() + 1];
        int[] column = new int[Csr.checkedSize((long) a.entries() + b.entries(), "entries")];
        double[] value = new double[column.length];
        Csr[] terms = {a, b};
        for (int i = 0, at = 0; i < a.rows(); i++) {
            for (Csr term : terms) {
                int length = term.start()[i + 1] - term.start()[i];
                System.arraycopy(term.column(), term.start()[i], column, at, length);
                System.arraycopy(term.value(), term.start()[i], value, at, length);
                at += length;
            }
            start[i + 1] = at;
        }
        return Compression.fromRows(a.rows(), a.columns(), start, column, value);
    }
}
