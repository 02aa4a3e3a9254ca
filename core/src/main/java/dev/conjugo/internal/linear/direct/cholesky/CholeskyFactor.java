package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/** P A Pᵀ = L D Lᵀ. Leaving out the square roots keeps the bits of L when A is scaled by any power of two. */
public final class CholeskyFactor {
    private final Analysis analysis;
    private final TriangularFactor lower;
    private final Engine engine;
    private final VectorSpace space;
    private final Pass gather = this::gather;
    private final Pass divide = this::divide;
    private final Pass scatter = this::scatter;
    private Pivots pivots = new Pivots(0, false, 1);
    private double[][] permuted = {};
    private double[][] callers = {};
    private int count;

    CholeskyFactor(Analysis analysis, TriangularFactor lower, Engine engine) {
        this.analysis = analysis;
        this.lower = lower;
        this.engine = engine;
        this.space = new VectorSpace(analysis.order().length, engine.sizedFor(analysis.order().length));
    }

    /** Computes the factor of these values, in place of any earlier ones. {@code norm} is about the size of a row. */
    void compute(Csr a, boolean singular, double norm) {
        pivots = new Pivots(a.rows(), singular, norm >= Double.MIN_NORMAL && Double.isFinite(norm) ? norm : 1);
        lower.factor(a, pivots, engine);
    }

    public Analysis analysis() {
        return analysis;
    }

    /** Returns the row of the first negative pivot, which proves the matrix indefinite, or -1. */
    public int indefiniteRow() {
        return pivots.firstNegative() < 0 ? -1 : analysis.order()[pivots.firstNegative()];
    }

    /** Returns ln det A for a matrix with no negative pivot, which is −∞ if one has vanished. */
    public double logDeterminant() {
        double sum = pivots.firstVanished() < 0 ? 0 : Double.NEGATIVE_INFINITY;
        for (double pivot : pivots.value) {
            sum += StrictMath.log(pivot);
        }
        return sum;
    }

    /** Makes room to solve for this many vectors at once. */
    public void reserve(int vectors) {
        int before = permuted.length;
        if (vectors > before) {
            double[][] more = Arrays.copyOf(permuted, vectors);
            for (int c = before; c < vectors; c++) {
                more[c] = space.newVector();
            }
            permuted = more;
        }
    }

    /** Sets x = Pᵀ L⁻ᵀ |D|⁻¹ L⁻¹ P b for the first {@code vectors} pairs. */
    public void solve(double[][] b, double[][] x, int vectors) {
        reserve(vectors);
        count = vectors;
        callers = b;
        space.sweep(gather);
        lower.solveLower(permuted, count);
        space.sweep(divide);
        lower.solveUpper(permuted, count);
        callers = x;
        space.sweep(scatter);
    }

    private void gather(DenseKernels kernels, int from, int to, double[] lanes) {
        pick(callers, analysis.order(), permuted, from, to);
    }

    private void scatter(DenseKernels kernels, int from, int to, double[] lanes) {
        pick(permuted, analysis.place(), callers, from, to);
    }

    private void pick(double[][] sources, int[] index, double[][] targets, int from, int to) {
        for (int c = 0; c < count; c++) {
            for (int i = from; i < to; i++) {
                targets[c][i] = sources[c][index[i]];
            }
        }
    }

    private void divide(DenseKernels kernels, int from, int to, double[] lanes) {
        for (int c = 0; c < count; c++) {
            for (int i = from; i < to; i++) {
                permuted[c][i] /= Math.abs(pivots.value[i]);
            }
        }
    }
}
