package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.csr.Csr;

/**
 * The units of a symmetric matrix whose diagonal has holes. A constraint has no size of its own, so it takes that of its
 * pivot after elimination, Σ aᵢⱼ²/dⱼ: the diagonal of the Schur complement. That follows any change in the units of the
 * unknowns exactly, as a positive diagonal does.
 */
final class SaddlePointScaling {
    /** An entry this many times the geometric mean of its two diagonal entries shows that one of them is no true size. */
    private static final double OUTWEIGHED = 32;

    /** A diagonal entry below this share of the entry that outweighs it is no true size, whatever the other one is. */
    private static final double NEGLIGIBLE = 0x1p-26;

    /** How many couplings away from a true size a row may take its own. Beyond, it takes its largest entry. */
    private static final int REACH = 3;

    private SaddlePointScaling() {}

    /** Returns the magnitudes, with 0 for an empty row. Every rank calls this together. */
    static double[] magnitudes(Rows rows, double[] diagonal, VectorSpace space) {
        Csr a = rows.csr();
        double[] diagonals = rows.placement().withGhosts(diagonal);
        double[] d = space.newVector();
        boolean[] weak = new boolean[d.length];
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                weak[i] = isWeak(a, i, Math.abs(diagonal[i]), diagonals);
                d[i] = weak[i] ? 0 : Math.abs(diagonal[i]);
            }
        });
        for (int round = 0; round <= REACH; round++) {
            boolean last = round == REACH;
            double[] known = rows.placement().withGhosts(d.clone());
            space.sweep((kernels, from, to, lanes) -> {
                for (int i = from; i < to; i++) {
                    if (d[i] == 0) {
                        double size =
                                last ? Norms.maxAbs(a.value(), a.start()[i], a.start()[i + 1]) : schur(a, i, known);
                        d[i] = size == 0 ? 0 : Math.min(Double.MAX_VALUE, Math.max(size, Math.abs(diagonal[i])));
                    }
                }
            });
        }
        // One step of Ruiz's iteration, for weak rows that are coupled far more to each other than to any true size.
        double[] all = rows.placement().withGhosts(d.clone());
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = from; i < to; i++) {
                if (weak[i] && d[i] > 0) {
                    d[i] = Math.min(Double.MAX_VALUE, d[i] * Math.sqrt(Math.max(1, largestSquare(a, i, d[i], all))));
                }
            }
        });
        return d;
    }

    /** Of two diagonal entries that their coupling outweighs, the smaller is the weak one. */
    private static boolean isWeak(Csr a, int i, double own, double[] diagonals) {
        for (int k = a.start()[i]; k < a.start()[i + 1] && own > 0; k++) {
            double entry = Math.abs(a.value()[k]);
            double other = Math.abs(diagonals[a.column()[k]]);
            if (other > 0
                    && (entry / own) * (entry / other) > OUTWEIGHED * OUTWEIGHED
                    && (other >= own || own / entry <= NEGLIGIBLE)) {
                return true;
            }
        }
        return own == 0;
    }

    private static double schur(Csr a, int i, double[] d) {
        double sum = 0;
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            double other = d[a.column()[k]];
            sum += other > 0 ? a.value()[k] * (a.value()[k] / other) : 0;
        }
        return sum;
    }

    /** Returns the largest aᵢⱼ²/(dᵢ dⱼ) of row i. */
    private static double largestSquare(Csr a, int i, double own, double[] d) {
        double largest = 0;
        for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
            double other = d[a.column()[k]];
            double square = other > 0 ? (a.value()[k] / own) * (a.value()[k] / other) : 0;
            largest = square > largest ? square : largest;
        }
        return largest;
    }
}
