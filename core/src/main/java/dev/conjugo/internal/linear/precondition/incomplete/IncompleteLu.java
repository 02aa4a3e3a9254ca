package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.pivoting.Matching;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import org.jspecify.annotations.Nullable;

/**
 * ILU(0). If the diagonal has holes, the rows are first reordered to put large entries on it. An attempt fails if a
 * pivot vanishes or the factors are unstable, and the next one moves the diagonal further from zero.
 */
public final class IncompleteLu implements PreparedPreconditioner {
    private final VectorSpace space;
    private final TriangularFactors factors;
    private final @Nullable RowOrder order;
    private final double shift;

    private IncompleteLu(VectorSpace space, TriangularFactors factors, @Nullable RowOrder order, double shift) {
        this.space = space;
        this.factors = factors;
        this.order = order;
        this.shift = shift;
    }

    public static IncompleteLu zeroFill(LinearSystem system) {
        Executor executor = system.executor();
        PivotMagnitudes scaled = view(system, null);
        RowOrder order = null;
        if (scaled.hasWeakDiagonal()) {
            order = new RowOrder(Matching.of(system.csr(), 0, executor).rowOrder());
            scaled = view(system, order);
        }
        TriangularFactors factors = new TriangularFactors(
                Triangles.lower(scaled.a, executor), Triangles.upper(scaled.a, executor), executor);
        return retry(system, scaled, factors, order);
    }

    private static PivotMagnitudes view(LinearSystem system, @Nullable RowOrder order) {
        Csr a = order == null ? system.csr() : Matching.reorder(system.csr(), order.rows);
        return new PivotMagnitudes(a, order == null ? system.diagonal() : a.diagonal(), system.executor());
    }

    private static IncompleteLu retry(
            LinearSystem system, PivotMagnitudes scaled, TriangularFactors factors, @Nullable RowOrder order) {
        PatternLu lu = new PatternLu(scaled, factors, system.isKnownSingular());
        for (double shift = 0; shift < DiagonalShifts.LAST; shift = DiagonalShifts.after(shift)) {
            if (lu.factor(shift)) {
                return new IncompleteLu(system.space(), factors, order, shift);
            }
        }
        return new IncompleteLu(system.space(), TriangularFactors.diagonal(system), null, DiagonalShifts.LAST);
    }

    @Override
    public void apply(double[] r, double[] z) {
        if (order == null) {
            factors.solve(r, z);
        } else {
            space.sweep(order.gathering(r, z));
            factors.solve(z, z);
        }
    }

    /** Keeps the order of the rows, unless it leaves holes in the new diagonal. */
    @Override
    public @Nullable PreparedPreconditioner refreshed(LinearSystem system) {
        PivotMagnitudes scaled = view(system, order);
        return shift == DiagonalShifts.LAST || scaled.hasWeakDiagonal() || Equilibrated.columnWeights(system) != null
                ? null
                : retry(system, scaled, factors, order);
    }

    @Override
    public double shift() {
        return shift;
    }

    /** Row i of the matrix that is factored is row {@code rows[i]} of the system. */
    private static final class RowOrder implements Pass {
        private final int[] rows;
        private double[] input = {};
        private double[] output = {};

        RowOrder(int[] rows) {
            this.rows = rows;
        }

        Pass gathering(double[] r, double[] reordered) {
            input = r;
            output = reordered;
            return this;
        }

        @Override
        public void run(DenseKernels kernels, int from, int to, double[] lanes) {
            for (int i = from; i < to; i++) {
                output[i] = input[rows[i]];
            }
        }
    }

    /** Describes ILU(0). */
    public static final class Factory extends PreconditionerFactory {
        public Factory() {
            super(24, Requirement.ENTRIES);
        }

        @Override
        public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
            return Equilibrated.ifNeeded(system, IncompleteLu::zeroFill);
        }

        @Override
        public boolean isSymmetric() {
            return false;
        }

        @Override
        public @Nullable String reasonToStart(Method method) {
            return method.needsSymmetry() ? null : "the method is for matrices that may be unsymmetric or indefinite";
        }
    }
}
