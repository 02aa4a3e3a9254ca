package dev.conjugo.internal.linear.krylov;

import static dev.conjugo.linear.SolveStatus.NOT_POSITIVE_DEFINITE;
import static dev.conjugo.linear.SolveStatus.PRECONDITIONER_NOT_POSITIVE_DEFINITE;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.VectorSpace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Preconditioned conjugate gradients (Hestenes and Stiefel, 1952), on several right-hand sides in step so that they
 * share each pass over the matrix. The flexible form takes β from Polak and Ribière.
 *
 * <p>With Jacobi an iteration is three passes. Besides the matrix they move 96 bytes a row: 16 for q = A p with p·q, 32
 * for r with both its reductions, and 48 for p with x riding along. There is no z.
 */
public final class ConjugateGradient implements KrylovMethod {
    private final VectorSpace space;
    private final boolean flexible;

    /** The directions p and their products q, kept from solve to solve. */
    private final List<double[]> workVectors = new ArrayList<>();

    public ConjugateGradient(VectorSpace space, boolean flexible) {
        this.space = space;
        this.flexible = flexible;
    }

    @Override
    public void iterate(Operator a, PreparedPreconditioner m, List<IterationControl> cycles) {
        double[] weights = flexible ? null : m.weights();
        boolean needsZ = flexible || (weights == null && !(m instanceof Identity));
        int count = cycles.size();
        Column[] active = new Column[count];
        for (int c = 0; c < count; c++) {
            active[c] = new Column(cycles.get(c), c, weights, needsZ);
        }
        double[][] in = new double[count][];
        double[][] out = new double[count][];
        double[] curvature = new double[count];

        while (count > 0) {
            if (needsZ) {
                for (int c = 0; c < count; c++) {
                    in[c] = active[c].r;
                    out[c] = active[c].z;
                }
                m.apply(in, out, count); // z = M r
            }
            for (int c = 0; c < count; c++) {
                active[c].turn();
            }
            count = retire(active, count);
            for (int c = 0; c < count; c++) {
                in[c] = active[c].p;
                out[c] = active[c].q;
            }
            a.applyAndDot(in, out, count, curvature); // q = A p; p·q
            for (int c = 0; c < count; c++) {
                active[c].step(curvature[c]);
            }
            count = retire(active, count);
        }
    }

    /** Drops the columns that have stopped, and returns how many are left. */
    private static int retire(Column[] active, int count) {
        int kept = 0;
        for (int c = 0; c < count; c++) {
            if (active[c].cycle.proceed()) {
                active[kept++] = active[c];
            } else {
                active[c].finish();
            }
        }
        return kept;
    }

    private double[] workVector(int index) {
        while (workVectors.size() <= index) {
            workVectors.add(space.newVector());
        }
        return workVectors.get(index);
    }

    /** The recurrence of one right-hand side. */
    private final class Column {
        private final IterationControl cycle;
        private final double @Nullable [] weights;
        private final double[] x;
        private final double[] r;
        private final double[] z;
        private final double[] p;
        private final double[] q;

        /** r·r, and r·(w∘r) where there are weights. */
        private final double[] squares = new double[2];

        /** The step along p that r has taken and x has not. */
        private double alpha;

        private double beta;
        private double rho;

        Column(IterationControl cycle, int index, double @Nullable [] weights, boolean needsZ) {
            this.cycle = cycle;
            this.weights = weights;
            this.x = cycle.correction();
            this.r = cycle.residual();
            int first = (flexible ? 3 : 2) * index;
            this.p = workVector(first);
            this.q = workVector(first + 1);
            // q is dead by the time z is made, unless the flexible β needs it.
            this.z = flexible ? workVector(first + 2) : needsZ ? q : r;
            space.fill(0, p);
            updateResidual(0, p);
        }

        /** Makes the next direction. */
        void turn() {
            double next = weights != null ? squares[1] : z == r ? squares[0] : space.dot(r, z);
            if (!cycle.requirePositive(next, PRECONDITIONER_NOT_POSITIVE_DEFINITE)) {
                return;
            }
            beta = rho == 0 ? 0 : flexible ? -alpha * space.dot(z, q) / rho : next / rho;
            rho = next;
            if (weights != null) {
                space.axpyWeightedZpbx(alpha, beta, weights, r, p, x); // x += α p; p = w∘r + β p
            } else {
                space.axpyZpbx(alpha, beta, z, p, x); // x += α p; p = z + β p
            }
            alpha = 0;
        }

        /** Goes to the minimum along it. */
        void step(double curvature) {
            if (cycle.requirePositive(curvature, NOT_POSITIVE_DEFINITE)) {
                alpha = rho / curvature;
                updateResidual(-alpha, q); // r -= α q
                cycle.coefficients(alpha, rho, beta);
                cycle.completed(Math.sqrt(squares[0]));
            }
        }

        void finish() {
            if (alpha != 0) {
                space.axpy(alpha, p, x);
            }
        }

        private void updateResidual(double factor, double[] v) {
            if (weights != null) {
                space.axpyWeightedSquares(factor, v, r, weights, squares);
            } else {
                squares[0] = space.axpyDot(factor, v, r, r);
            }
        }
    }
}
