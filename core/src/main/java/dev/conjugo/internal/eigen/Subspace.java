package dev.conjugo.internal.eigen;

import dev.conjugo.internal.dense.SymmetricEigen;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * LOBPCG's search space [X P W], in a basis V that is orthonormal under M, with K V, M V and H = VᵀK V. Keeping it
 * orthonormal is what lets the method reach the limit of rounding (Duersch, Shao, Yang and Gu, 2018).
 */
final class Subspace {
    /** New vectors are orthonormal enough if no combination of them has lost more than this share of its squared norm. */
    private static final double SURVIVES = 1e-4;

    /** The passes after which a direction that still does not survive is dropped. */
    private static final int PASSES = 4;

    /** The least eigenvalue of a Gram matrix that is more than rounding error. */
    private static final double RESOLVED = 0x1p-48;

    final double[][] v;
    final double[][] kv;

    /** The same arrays as {@link #v} if M is the identity. */
    final double[][] mv;

    /** The Ritz values of the leading vectors, which are X. */
    double[] theta = {};

    int size;

    /** Whether some x·M x has been negative. */
    boolean isIndefinite;

    private final VectorSpace space;
    private final PencilMatrix k;
    private final @Nullable PencilMatrix m;
    private final TallMatrices tall;
    private double[][] h;

    Subspace(PencilMatrix k, @Nullable PencilMatrix m, int capacity) {
        this.space = k.space();
        this.k = k;
        this.m = m;
        this.tall = new TallMatrices(space);
        this.v = new double[capacity][space.size()];
        this.kv = new double[capacity][space.size()];
        this.mv = m == null ? v : new double[capacity][space.size()];
        this.h = new double[capacity][capacity];
    }

    /** Takes in what is new in the {@code count} vectors that follow the basis, and returns how many vectors that made. */
    int expand(int count) {
        int added = orthonormalise(Math.min(count, space.size() - size));
        size += added;
        project(size - added);
        return added;
    }

    /** Computes the products anew, since those of combinations drift from them. */
    void recompute() {
        if (m != null) {
            m.apply(columns(v, 0, size), columns(mv, 0, size));
        }
        project(0);
    }

    /**
     * Computes K V and H for the vectors from {@code first} on. An entry takes the product of the earlier vector, so
     * that H agrees with the residuals of X, rounding included.
     */
    private void project(int first) {
        k.apply(columns(v, first, size), columns(kv, first, size));
        double[][] products = tall.innerProducts(columns(v, first, size), columns(kv, 0, size));
        for (int j = first; j < size; j++) {
            for (int i = 0; i <= j; i++) {
                h[i][j] = products[j - first][i];
                h[j][i] = h[i][j];
            }
        }
    }

    /**
     * Projects the basis out, and normalises through the eigenpairs of the Gram matrix (Stathopoulos and Wu, 2002),
     * until that loses nothing.
     */
    private int orthonormalise(int count) {
        if (count == 0) {
            return 0;
        }
        int end = size + count;
        double[][] w = columns(v, size, end);
        double[][] mw = columns(mv, size, end);
        for (double[] column : w) {
            space.scale(Norms.unitScale(space.maxAbs(column)), column, column);
        }
        for (int pass = 1; ; pass++) {
            double[] removed = removeBasis(w);
            if (m != null) {
                m.apply(w, mw);
            }
            double[][] gram = tall.innerProducts(w, mw);
            double survival = 1;
            double[] scale = new double[count];
            for (int j = 0; j < count; j++) {
                double before = removed[j] + Math.abs(gram[j][j]);
                isIndefinite |= gram[j][j] < -SURVIVES * before;
                survival = gram[j][j] > 0 ? Math.min(survival, gram[j][j] / before) : 0;
                scale[j] = gram[j][j] > 0 ? 1 / Math.sqrt(pass == PASSES ? before : gram[j][j]) : 0;
            }
            SymmetricEigen eigen = SymmetricEigen.of(scaled(gram, scale), count);
            isIndefinite |= survival > SURVIVES && eigen.values()[0] < -SURVIVES;
            boolean last = pass == PASSES || survival * eigen.values()[0] > SURVIVES;
            double[][] weights = normalising(eigen, scale, last);
            tall.combine(w, weights, w);
            if (last) {
                if (m != null) {
                    tall.combine(mw, weights, mw);
                }
                return weights.length;
            }
        }
    }

    /** W −= V VᵀM W; returns the squared norm that each column lost. */
    private double[] removeBasis(double[][] w) {
        double[] removed = new double[w.length];
        if (size == 0) {
            return removed;
        }
        double[][] shares = tall.innerProducts(w, columns(mv, 0, size));
        double[][] weights = new double[w.length][size + w.length];
        for (int j = 0; j < w.length; j++) {
            for (int i = 0; i < size; i++) {
                weights[j][i] = -shares[j][i];
                removed[j] += shares[j][i] * shares[j][i];
            }
            weights[j][size + j] = 1;
        }
        tall.combine(columns(v, 0, size + w.length), weights, w);
        return removed;
    }

    private static double[][] scaled(double[][] gram, double[] scale) {
        double[][] scaled = new double[scale.length][scale.length];
        for (int j = 0; j < scale.length; j++) {
            for (int i = 0; i <= j; i++) {
                scaled[j][i] = scale[j] * gram[j][i] * scale[i];
                scaled[i][j] = scaled[j][i];
            }
        }
        return scaled;
    }

    /** Returns the combinations that are orthonormal. The last pass leaves out those that do not survive. */
    private static double[][] normalising(SymmetricEigen eigen, double[] scale, boolean last) {
        List<double[]> weights = new ArrayList<>();
        for (int j = scale.length - 1; j >= 0 && (!last || eigen.values()[j] > SURVIVES); j--) {
            double[] weight = eigen.vectors()[j].clone();
            double length = Math.sqrt(Math.max(RESOLVED, eigen.values()[j]));
            Arrays.setAll(weight, i -> scale[i] * weight[i] / length);
            weights.add(weight);
        }
        return weights.size() < scale.length ? weights.toArray(new double[0][]) : nearest(weights, eigen);
    }

    /**
     * Rotates a full set of those combinations back, to the orthonormal vectors that are nearest the given ones
     * (Löwdin, 1950). Soft vectors then take in none of the rounding of stiff ones.
     */
    private static double[][] nearest(List<double[]> weights, SymmetricEigen eigen) {
        int count = weights.size();
        double[][] rotated = new double[count][count];
        for (int e = 0; e < count; e++) {
            double[] weight = weights.get(count - 1 - e);
            for (int j = 0; j < count; j++) {
                for (int i = 0; i < count; i++) {
                    rotated[j][i] += eigen.vectors()[e][j] * weight[i];
                }
            }
        }
        return rotated;
    }

    /** Makes X the lowest {@code block} Ritz vectors, and P the steps that the {@code moving} ones among them have just taken. */
    void rayleighRitz(int block, int[] moving) {
        SymmetricEigen ritz = SymmetricEigen.of(h, size);
        int kept = Math.min(block, size);
        List<double[]> weights = new ArrayList<>(Arrays.asList(ritz.vectors()).subList(0, kept));
        for (int j : moving) {
            double[] step = ritz.vectors()[j].clone();
            Arrays.fill(step, 0, theta.length, 0);
            boolean isNew = makeOrthonormal(step, weights);
            if (isNew && makeOrthonormal(step, weights)) { // Twice is enough.
                weights.add(step);
            }
        }
        double[][] z = weights.toArray(new double[0][]);
        tall.combine(columns(v, 0, size), z, v);
        tall.combine(columns(kv, 0, size), z, kv);
        if (m != null) {
            tall.combine(columns(mv, 0, size), z, mv);
        }
        theta = Arrays.copyOf(ritz.values(), kept);
        double[][] next = new double[h.length][h.length];
        for (int j = 0; j < z.length; j++) {
            if (j < kept) {
                next[j][j] = theta[j];
                continue;
            }
            double[] hz = new double[size];
            for (int i = 0; i < size; i++) {
                hz[i] = dot(z[j], h[i]);
            }
            for (int i = 0; i <= j; i++) {
                next[i][j] = dot(z[i], hz);
                next[j][i] = next[i][j];
            }
        }
        h = next;
        size = z.length;
    }

    /** One pass of Gram-Schmidt on coefficients, which returns whether more than rounding error was left. */
    private static boolean makeOrthonormal(double[] u, List<double[]> earlier) {
        double before = dot(u, u);
        for (double[] e : earlier) {
            double share = dot(u, e);
            for (int i = 0; i < u.length; i++) {
                u[i] -= share * e[i];
            }
        }
        double after = dot(u, u);
        double scale = 1 / Math.sqrt(after);
        Arrays.setAll(u, i -> scale * u[i]);
        return after > RESOLVED * before && after >= Double.MIN_NORMAL;
    }

    private static double dot(double[] u, double[] w) {
        double sum = 0;
        for (int i = 0; i < u.length; i++) {
            sum += u[i] * w[i];
        }
        return sum;
    }

    static double[][] columns(double[][] all, int from, int to) {
        return Arrays.copyOfRange(all, from, to);
    }
}
