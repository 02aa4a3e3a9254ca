package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.simd.internal.kernel.Interleaved;
import dev.conjugo.simd.internal.kernel.SolveKernels;
import dev.conjugo.sparse.internal.csr.Csr;

/** P A Pᵀ = L D Lᵀ. Leaving out the square roots keeps the bits of L when A is scaled by any power of two. */
public final class CholeskyFactor {
    private final Analysis analysis;
    private final TriangularFactor lower;
    private final Engine engine;
    private final VectorSpace space;

    /** The same for passes over a multivector, which pay to share sooner. */
    private final VectorSpace wide;

    private final Pass gather = this::gather;
    private final Pass divide = this::divide;
    private final Pass scatter = this::scatter;
    private Pivots pivots = new Pivots(0, false, 1);
    /** The vectors that a solve works in, by their number. All but the first share one multivector. */
    private final Interleaved[] work = new Interleaved[Interleaved.LANES + 1];

    private Interleaved y;
    private double[][] callers = {};
    private int first;

    CholeskyFactor(Analysis analysis, TriangularFactor lower, Engine engine) {
        this.analysis = analysis;
        this.lower = lower;
        this.engine = engine;
        this.space = new VectorSpace(analysis.order().length, engine.sizedFor(analysis.order().length));
        this.wide = new VectorSpace(space.size(), engine.sizedFor((long) Interleaved.LANES * space.size()));
        this.y = new Interleaved(space.newVector(), 1, 1);
        work[1] = y;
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
        if (vectors > 1 && work[2] == null && space.size() < Csr.MAX_SIZE / Interleaved.LANES) {
            double[] shared = new double[Interleaved.LANES * (space.size() + 1)];
            for (int count = 2; count < work.length; count++) {
                work[count] = new Interleaved(shared, Interleaved.LANES, count);
            }
        }
    }

    /** Sets x = Pᵀ L⁻ᵀ |D|⁻¹ L⁻¹ P b for the first {@code vectors} pairs. */
    public void solve(double[][] b, double[][] x, int vectors) {
        reserve(vectors);
        for (first = 0; first < vectors; first += y.count()) {
            y = work[work[2] == null ? 1 : Math.min(Interleaved.LANES, vectors - first)];
            SolveKernels kernels =
                    engine.kernelsFor(analysis.nonzeros() * (y.count() - 1)).solves();
            VectorSpace passes = y.count() > 1 ? wide : space;
            callers = b;
            passes.sweep(gather);
            lower.solveLower(y, kernels);
            passes.sweep(divide);
            lower.solveUpper(y, kernels);
            callers = x;
            passes.sweep(scatter);
        }
    }

    private void gather(DenseKernels kernels, int from, int to, double[] lanes) {
        int[] place = analysis.place();
        double[] value = y.value();
        for (int c = 0, stride = y.stride(); c != y.count(); c++) {
            double[] b = callers[first + c];
            for (int i = from; i < to; i++) {
                value[stride * place[i] + c] = b[i];
            }
        }
    }

    private void scatter(DenseKernels kernels, int from, int to, double[] lanes) {
        int[] place = analysis.place();
        double[] value = y.value();
        for (int c = 0, stride = y.stride(); c != y.count(); c++) {
            double[] x = callers[first + c];
            for (int i = from; i < to; i++) {
                x[i] = value[stride * place[i] + c];
            }
        }
    }

    private void divide(DenseKernels kernels, int from, int to, double[] lanes) {
        for (int i = from; i < to; i++) {
            for (int c = 0; c != y.count(); c++) {
                y.value()[y.stride() * i + c] /= Math.abs(pivots.value[i]);
            }
        }
    }
}
