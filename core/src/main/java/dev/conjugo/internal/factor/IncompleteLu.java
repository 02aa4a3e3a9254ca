package dev.conjugo.internal.factor;

import dev.conjugo.internal.precondition.Inverse;
import dev.conjugo.internal.precondition.StoredMatrix;
import dev.conjugo.internal.space.Pass;
import dev.conjugo.internal.space.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.Loop;
import org.jspecify.annotations.Nullable;

/**
 * ILU(0). If the diagonal has holes, the rows are first reordered to put large entries on it. An attempt fails if a
 * pivot vanishes or the factors are unstable, and the next one moves the diagonal further from zero.
 */
public final class IncompleteLu implements Inverse {
    private final VectorSpace space;
    private final Factors factors;
    private final @Nullable RowOrder order;
    private final double shift;

    private IncompleteLu(VectorSpace space, Factors factors, @Nullable RowOrder order, double shift) {
        this.space = space;
        this.factors = factors;
        this.order = order;
        this.shift = shift;
    }

    public static IncompleteLu zeroFill(StoredMatrix matrix) {
        Loop loop = matrix.engine().loop();
        Equilibration scaled = view(matrix, null);
        RowOrder order = null;
        if (scaled.hasWeakDiagonal()) {
            order = new RowOrder(Matching.rowOrder(matrix.csr()));
            scaled = view(matrix, order);
        }
        Factors factors = new Factors(Triangles.lower(scaled.a, loop), Triangles.upper(scaled.a, loop), loop);
        return retry(matrix, scaled, factors, order);
    }

    private static Equilibration view(StoredMatrix matrix, @Nullable RowOrder order) {
        Csr a = order == null ? matrix.csr() : order.reorder(matrix.csr());
        return new Equilibration(
                a,
                order == null ? matrix.diagonal() : a.diagonal(),
                matrix.engine().loop());
    }

    private static IncompleteLu retry(
            StoredMatrix matrix, Equilibration scaled, Factors factors, @Nullable RowOrder order) {
        PatternLu lu = new PatternLu(scaled, factors, !matrix.nullSpace().isEmpty());
        for (double shift = 0; shift < Shifts.LAST; shift = Shifts.after(shift)) {
            if (lu.factor(shift)) {
                return new IncompleteLu(matrix.space(), factors, order, shift);
            }
        }
        return new IncompleteLu(matrix.space(), Factors.diagonal(matrix), null, Shifts.LAST);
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

    /** Keeps the order of the rows, unless it leaves holes in the new diagonal. This object is used up. */
    @Override
    public @Nullable Inverse refreshed(StoredMatrix matrix) {
        Equilibration scaled = view(matrix, order);
        return shift == Shifts.LAST || scaled.hasWeakDiagonal() ? null : retry(matrix, scaled, factors, order);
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

        Csr reorder(Csr a) {
            int[] start = new int[rows.length + 1];
            int[] column = new int[a.entries()];
            double[] value = new double[a.entries()];
            for (int i = 0; i < rows.length; i++) {
                int source = a.start()[rows[i]];
                int length = a.start()[rows[i] + 1] - source;
                System.arraycopy(a.column(), source, column, start[i], length);
                System.arraycopy(a.value(), source, value, start[i], length);
                start[i + 1] = start[i] + length;
            }
            return new Csr(a.rows(), a.columns(), start, column, value);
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
}
