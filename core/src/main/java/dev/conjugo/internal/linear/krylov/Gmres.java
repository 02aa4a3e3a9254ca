package dev.conjugo.internal.linear.krylov;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.Arrays;

/**
 * Restarted GMRES (Saad and Schultz, 1986) with modified Gram-Schmidt, preconditioned on the right, so that the residual
 * it minimises is the system's own. One run is one restart.
 */
public final class Gmres implements KrylovMethod {
    /** A new column of the Hessenberg matrix is dependent when its pivot is below this share of its length. */
    private static final double DEPENDENT = 0x1p-50;

    /** The iterations that refine the solution of a complete factorisation. */
    private static final int FEW = 2;

    private final VectorSpace space;
    private final int restart;
    private final double[][] v;

    /** The Hessenberg matrix by columns, which the rotations make triangular. */
    private final double[][] h;

    private final double[] cosine;
    private final double[] sine;
    private final double[] g;
    private final double[] z;
    private int steps;

    /** Makes the whole basis now, unless only a few iterations are expected. The rest is then made if it is ever needed. */
    public Gmres(VectorSpace space, int restart, boolean fewIterations) {
        this.space = space;
        this.restart = restart;
        this.v = new double[restart + 1][];
        Arrays.setAll(v, j -> (fewIterations && j > FEW) ? new double[0] : space.newVector());
        this.h = new double[restart][];
        Arrays.setAll(h, j -> new double[j + 2]);
        this.cosine = new double[restart];
        this.sine = new double[restart];
        this.g = new double[restart + 1];
        this.z = space.newVector();
    }

    @Override
    public void iterate(Operator a, PreparedPreconditioner m, IterationControl control) {
        g[0] = control.initialNorm();
        space.scale(1 / g[0], control.residual(), v[0]);
        steps = 0;
        int applied = 0;
        control.iterateBy(x -> combine(m, g.clone(), space.newVector(), x));
        while (control.proceed()) {
            if (steps == restart) {
                control.restart();
                break;
            }
            if (v[steps + 1].length < z.length) {
                v[steps + 1] = space.newVector();
            }
            m.apply(v[steps], z);
            applied++;
            a.apply(z, v[steps + 1]);
            orthonormalise(steps);
            if (control.requireNonZero(rotate(steps))) {
                control.completed(Math.abs(g[++steps]));
            }
        }

        if (steps == 1 && applied == 1) {
            space.scale(g[0] / h[0][0], z, control.correction()); // z is M v₀ still.
            return;
        }
        combine(m, g, control.residual(), control.correction());
    }

    /** x = M V y, where H y = {@code rhs}. It overwrites that, and {@code sum}. */
    private void combine(PreparedPreconditioner m, double[] rhs, double[] sum, double[] x) {
        space.fill(0, sum);
        for (int j = steps - 1; j >= 0; j--) {
            double y = rhs[j] / h[j][j];
            for (int i = 0; i < j; i++) {
                rhs[i] -= h[j][i] * y;
            }
            space.axpy(y, v[j], sum);
        }
        if (steps > 0) {
            m.apply(sum, x);
        }
    }

    /** Each pass subtracts one basis vector and takes the product with the next. */
    private void orthonormalise(int j) {
        double[] w = v[j + 1];
        h[j][0] = space.dot(w, v[0]);
        for (int i = 0; i <= j; i++) {
            h[j][i + 1] = space.axpyDot(-h[j][i], v[i], w, v[i + 1]);
        }
        double length = space.norm(w, h[j][j + 1]);
        h[j][j + 1] = length;
        if (length > 0) {
            space.scale(1 / length, w, w);
        }
    }

    /** Makes column j triangular, and returns its pivot, or 0 if it depends on the earlier columns. */
    private double rotate(int j) {
        double[] column = h[j];
        double largest = Norms.maxAbs(column, 0, j + 2);
        for (int i = 0; i < j; i++) {
            double upper = cosine[i] * column[i] + sine[i] * column[i + 1];
            column[i + 1] = cosine[i] * column[i + 1] - sine[i] * column[i];
            column[i] = upper;
        }
        double scale = Norms.unitScale(largest);
        double top = scale * column[j];
        double bottom = scale * column[j + 1];
        double pivot = Math.sqrt(top * top + bottom * bottom);
        if (pivot < DEPENDENT) {
            return 0;
        }
        cosine[j] = top / pivot;
        sine[j] = bottom / pivot;
        column[j] = pivot / scale;
        g[j + 1] = -sine[j] * g[j];
        g[j] *= cosine[j];
        return column[j];
    }
}
