package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.ArrayList;
import java.util.List;

/**
 * The latest solutions as X = Q R, with Q's columns A-conjugate. Minimising along those directions gives the best guess
 * in their span (Fischer, 1998). The oldest solution leaves by Givens rotations, so the window slides and never empties
 * (Austin, Chalmers and Warburton, 2021).
 */
public final class SolutionBasis {
    /** A new direction with less than this share of its solution's energy is rounding error. */
    private static final double NEGLIGIBLE = 1e-28;

    /** Orthogonalisations tried before a direction counts as dependent. */
    private static final int ATTEMPTS = 3;

    private final VectorSpace space;
    private final int capacity;
    private final List<double[]> q = new ArrayList<>();

    /** R by columns, each {@code capacity + 1} long. */
    private final List<double[]> columns = new ArrayList<>();

    private double[] spare;

    /** A power of two by which every energy is multiplied, so that square roots round alike in any units. */
    private double weight;

    public SolutionBasis(VectorSpace space, int capacity) {
        this.space = space;
        this.capacity = capacity;
        this.spare = space.newVector();
    }

    /** Sets {@code guess} to the minimum over x + span(Q), where r is x's residual; returns false if Q is empty. */
    public boolean improve(double[] x, double[] r, double[] guess) {
        if (q.isEmpty()) {
            return false;
        }
        space.copy(x, guess);
        addMultiples(weight, products(r), guess);
        return true;
    }

    /** Takes in the solution x of A x = b. */
    public void add(Operator a, double[] x, double[] b, double[] scratch) {
        double energy = space.dot(x, b);
        if (!(energy > 0 && Double.isFinite(energy))) {
            return;
        }
        // With x near 1 in size, the energies are those of A.
        double size = Norms.unitScale(space.maxAbs(x));
        weight = q.isEmpty() ? Norms.unitScale(energy * size * size) : weight;
        space.scale(size, x, spare);
        double[] column = products(b);
        for (int i = 0; i < q.size(); i++) {
            column[i] *= weight * size;
        }
        addMultiples(-1, column, spare);
        if (append(a, spare, column, NEGLIGIBLE * (energy * size * size * weight), scratch)) {
            spare = q.size() > capacity ? dropOldest() : space.newVector();
        }
    }

    /** Makes the directions conjugate again after the matrix has changed: Q = Q′ T, so R becomes T R. */
    public void matrixChanged(Operator a) {
        List<double[]> directions = List.copyOf(q);
        List<double[]> old = List.copyOf(columns);
        q.clear();
        columns.clear();
        for (double[] direction : directions) {
            if (!append(a, direction, new double[capacity + 1], 0, spare)) {
                return;
            }
        }
        List<double[]> t = List.copyOf(columns);
        for (int j = 0; j < old.size(); j++) {
            double[] product = new double[capacity + 1];
            for (int k = 0; k <= j; k++) {
                for (int i = 0; i <= k; i++) {
                    product[i] += t.get(k)[i] * old.get(j)[k];
                }
            }
            columns.set(j, product);
        }
    }

    /** Makes w conjugate to Q, adding what that takes to {@code column}, and appends both unless too little is left. */
    private boolean append(Operator a, double[] w, double[] column, double leastEnergy, double[] product) {

        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            double energy = weight * a.applyAndDot(w, product);
            double[] overlap = products(product);
            double removed = 0;
            for (int i = 0; i < q.size(); i++) {
                overlap[i] *= weight;
                column[i] += overlap[i];
                removed += overlap[i] * overlap[i];
            }
            addMultiples(-1, overlap, w);
            if (removed < energy / 2 && energy > leastEnergy && Double.isFinite(energy)) {
                column[q.size()] = Math.sqrt(energy - removed);
                space.scale(1 / column[q.size()], w, w);
                columns.add(column);
                return q.add(w);
            }
        }
        return false;
    }

    /** Removes R's first column and rotates the rest back to a triangle. Returns the direction that falls out. */
    private double[] dropOldest() {
        columns.remove(0);
        double[] cosine = new double[capacity];
        double[] sine = new double[capacity];
        for (int i = 0; i < capacity; i++) {
            double[] pivot = columns.get(i);
            double length = Math.sqrt(pivot[i] * pivot[i] + pivot[i + 1] * pivot[i + 1]);
            cosine[i] = pivot[i] / length;
            sine[i] = pivot[i + 1] / length;
            for (double[] column : columns.subList(i, capacity)) {
                double upper = cosine[i] * column[i] + sine[i] * column[i + 1];
                column[i + 1] = cosine[i] * column[i + 1] - sine[i] * column[i];
                column[i] = upper;
            }
            pivot[i + 1] = 0;
        }
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = 0; i < capacity; i++) {
                rotate(cosine[i], sine[i], q.get(i), q.get(i + 1), from, to);
            }
        });
        return q.remove(capacity);
    }

    private static void rotate(double cosine, double sine, double[] u, double[] v, int from, int to) {
        for (int i = from; i < to; i++) {
            double ui = u[i];
            double vi = v[i];
            u[i] = cosine * ui + sine * vi;
            v[i] = cosine * vi - sine * ui;
        }
    }

    /** Returns Qᵀv, in one pass. */
    private double[] products(double[] v) {
        double[] products = new double[capacity + 1];
        space.sweep(
                (kernels, from, to, lanes) -> {
                    for (int i = 0; i < q.size(); i++) {
                        kernels.dot(q.get(i), v, from, to, lanes, i);
                    }
                },
                products,
                q.size());
        return products;
    }

    /** v += factor Q c, in one pass. */
    private void addMultiples(double factor, double[] c, double[] v) {
        space.sweep((kernels, from, to, lanes) -> {
            for (int i = 0; i < q.size(); i++) {
                kernels.axpy(factor * c[i], q.get(i), v, from, to);
            }
        });
    }
}
