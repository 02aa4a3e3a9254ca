package dev.conjugo.internal.linear.leastsquares;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/** The matrix B = [A; λI] S that LSMR works on, where the diagonal S scales the columns. Its vectors have a part for A and one for λI. */
final class ScaledMatrix {
    final VectorSpace rows;
    final VectorSpace columns;
    final double damping;

    /** The diagonal of S. */
    final double[] scale;

    /** The reciprocal of the norm of each column of [A; λI], or 0 for one that is empty. */
    final double[] reciprocalNorms;

    private final ParallelMatrix a;
    private final ParallelMatrix transpose;
    private final double[] scratch;
    private final double[] product;

    /** Without {@code scalesColumns}, S is the one number that brings the longest column to a norm of 1. */
    ScaledMatrix(Csr matrix, double damping, boolean scalesColumns, Engine all) {
        Engine engine = all.sizedFor(ParallelMatrix.work(matrix));
        Csr transposed = Transpose.of(matrix, engine.executor());
        this.rows = new VectorSpace(matrix.rows(), engine);
        this.columns = new VectorSpace(matrix.columns(), engine);
        this.damping = damping;
        this.a = new ParallelMatrix(matrix, false, engine);
        this.transpose = new ParallelMatrix(transposed, false, engine);
        this.scratch = columns.newVector();
        this.product = rows.newVector();
        this.reciprocalNorms = columns.newVector();
        double least = Double.MAX_VALUE;
        for (int j = 0; j < reciprocalNorms.length; j++) {
            reciprocalNorms[j] = reciprocalNorm(transposed, j);
            least = reciprocalNorms[j] > 0 ? Math.min(least, reciprocalNorms[j]) : least;
        }
        this.scale = reciprocalNorms.clone();
        if (!scalesColumns) {
            Arrays.fill(scale, least < Double.MAX_VALUE ? least : 0);
        }
    }

    private double reciprocalNorm(Csr transposed, int j) {
        double largest = Math.max(
                damping,
                Norms.maxAbs(
                        transposed.value(), transposed.start()[j], transposed.start()[j + 1]));
        double unit = Norms.unitScale(largest);
        double sum = (unit * damping) * (unit * damping);
        for (int k = transposed.start()[j]; k < transposed.start()[j + 1]; k++) {
            sum += (unit * transposed.value()[k]) * (unit * transposed.value()[k]);
        }
        return largest < Double.MIN_NORMAL ? 0 : unit / Math.sqrt(sum);
    }

    String layout() {
        return a.layoutName();
    }

    /** Returns a vector for the rows of λI, which is empty without damping. */
    double[] newTail() {
        return damping > 0 ? columns.newVector() : new double[0];
    }

    /** [u; tail] = p B v + q [u; tail]; returns the norm. */
    double multiply(double p, double[] v, double q, double[] u, double[] tail) {
        columns.multiply(scale, v, scratch);
        return multiplyUnscaled(p, scratch, q, u, tail);
    }

    /** The same for [A; λI] itself. */
    double multiplyUnscaled(double p, double[] x, double q, double[] u, double[] tail) {
        a.apply(x, product);
        double norm = update(rows, p, product, q, u);
        return damping > 0 ? StrictMath.hypot(norm, update(columns, p * damping, x, q, tail)) : norm;
    }

    /** v = p Bᵀ [u; tail] + q v; returns the norm. */
    double multiplyTransposed(double p, double[] u, double[] tail, double q, double[] v) {
        double[] sum = transposedUnscaled(u, tail);
        columns.multiply(scale, sum, sum);
        return update(columns, p, sum, q, v);
    }

    /** Returns Aᵀu + λ tail, in an array that the next product overwrites. */
    double[] transposedUnscaled(double[] u, double[] tail) {
        transpose.apply(u, scratch);
        if (damping > 0) {
            columns.axpy(damping, tail, scratch);
        }
        return scratch;
    }

    /** y = p x + q y; returns ‖y‖₂. */
    private static double update(VectorSpace space, double p, double[] x, double q, double[] y) {
        space.waxpby(p, x, q, y, y);
        return space.norm(y);
    }
}
