package dev.conjugo.internal.minimize.hessian;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.minimize.objective.Halt;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.minimize.MinimizeStatus;
import dev.conjugo.minimize.SparseHessian;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A sparse Hessian plus a shift εI, on the engine's layouts and preconditioners. It is laid out once and refilled. */
public final class CsrHessian implements Hessian {
    private final SparseHessian source;
    private final PreconditionerFactory factory;
    private final HessianCounts counts;
    private final Csr csr;
    private final VectorSpace space;
    private final ParallelMatrix product;
    private final int[] diagonalAt;
    private final double[] unshifted;
    /**
     * Renewed in place, so that the default preconditioner allocates nothing. It also stands in on an indefinite
     * diagonal.
     */
    private final PreparedPreconditioner jacobi;

    private @Nullable PreparedPreconditioner stronger;
    private double largest;
    private double leastDiagonal;
    private double shift;
    private boolean laidOut;

    public CsrHessian(VectorSpace space, SecondDerivatives.Sparse given, Preconditioning kind, HessianCounts counts) {
        this.source = given.hessian();
        this.factory = Preconditioners.factory(kind);
        this.counts = counts;
        this.csr = given.pattern().withValues(new double[given.pattern().entries()]);
        this.diagonalAt = new int[space.size()];
        Arrays.setAll(diagonalAt, i -> csr.find(i, i));
        this.unshifted = space.newVector();
        this.space = space;
        this.product = new ParallelMatrix(csr, false, space.engine());
        this.jacobi = new Jacobi(unshifted, space);
    }

    @Override
    public void moveTo(Point at) {
        double[] values = csr.value();
        Arrays.fill(values, 0);
        counts.evaluations++;
        source.evaluate(at.x, values);
        largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        if (!Double.isFinite(largest)) {
            throw new Halt(MinimizeStatus.NON_FINITE);
        }
        leastDiagonal = largest;
        for (int i = 0; i < unshifted.length; i++) {
            unshifted[i] = values[diagonalAt[i]];
            leastDiagonal = Math.min(leastDiagonal, unshifted[i]);
        }
        shift(0);
    }

    /** Returns the largest magnitude of an entry, before any shift. */
    double largest() {
        return largest;
    }

    double leastDiagonal() {
        return leastDiagonal;
    }

    /** Becomes ∇²f + εI. */
    void shift(double epsilon) {
        shift = epsilon;
        laidOut = false;
    }

    @Override
    public PreparedPreconditioner preconditioner() {
        layOut();
        if (factory instanceof Jacobi.Factory || !(leastDiagonal + shift > 0)) {
            return jacobi;
        }
        LinearSystem system = LinearSystem.whole(Unknowns.of(space, 0, List.of(), List.of()), csr, product);
        PreparedPreconditioner renewed = stronger == null ? null : stronger.refreshed(system);
        stronger = renewed != null ? renewed : factory.setUp(system, new Settings());
        return stronger;
    }

    private void layOut() {
        if (laidOut) {
            return;
        }
        double[] weights = Objects.requireNonNull(jacobi.weights());
        double fallback = Double.isFinite(1 / largest) ? 1 / largest : 1;
        for (int i = 0; i < unshifted.length; i++) {
            double entry = unshifted[i] + shift;
            csr.value()[diagonalAt[i]] = entry;

            double inverse = 1 / Math.abs(entry);
            weights[i] = Double.isFinite(inverse) ? inverse : fallback;
        }
        product.refill(csr);
        laidOut = true;
    }

    @Override
    public void apply(double[] x, double[] y) {
        counts.products++;
        layOut();
        product.apply(x, y);
    }

    @Override
    public double applyAndDot(double[] x, double[] y) {
        counts.products++;
        layOut();
        return product.applyAndDot(x, y);
    }
}
