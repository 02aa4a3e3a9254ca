package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.internal.linear.direct.cholesky.Analysis;
import dev.conjugo.internal.linear.direct.cholesky.FactorisationBid;
import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.FactorTooLargeException;
import dev.conjugo.internal.linear.precondition.Outlook;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.precondition.pivoting.StaticPivoting;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.linear.Method;
import dev.conjugo.simd.internal.layout.Use;
import org.jspecify.annotations.Nullable;

/** Describes the LU factorisation, and chooses its form by the pattern. */
public final class LuFactory extends PreconditionerFactory implements FactorisationBid.Kind {
    /** A smaller pivot is far below the rounding error of the entries, so the matrix is singular to working precision. */
    private static final double NEGLIGIBLE = 0x1p-64;

    /** The like bound if a zero pivot is expected. More is surer to catch it through rounding, and may catch a true one. */
    private static final double NEGLIGIBLE_IF_SINGULAR = 0x1p-36;

    /** The matching's slack. More moves fewer rows, but e to this power must be within what a front accepts of a pivot. */
    private static final double SLACK = 4;

    /** The numeric work beside Cholesky's on the same graph: twice the flops, on slower loops. */
    private static final double SLOWDOWN = 6;

    /** The memory beside Cholesky's: two triangles, and the fronts. */
    private static final double MORE_MEMORY = 2.5;

    /** Cholesky's analysis of the same graph, if {@code AUTO} has made it. */
    private final @Nullable Analysis forecast;

    public LuFactory(@Nullable Analysis forecast) {
        super(200, Requirement.ENTRIES);
        this.forecast = forecast;
    }

    @Override
    public @Nullable Bid bid(LinearSystem system, Method method, @Nullable Outlook outlook) {
        return method.needsSymmetry() || system.isDistributed() ? null : FactorisationBid.of(system, this);
    }

    @Override
    public PreconditionerFactory factory(Analysis analysis) {
        return new LuFactory(analysis);
    }

    @Override
    public double slowdown() {
        return SLOWDOWN;
    }

    @Override
    public boolean isScalable() {
        return true;
    }

    @Override
    public Use use() {
        return Use.FEW_PRODUCTS;
    }

    @Override
    public PreparedPreconditioner setUp(LinearSystem system, Settings settings) {
        if (forecast != null) {
            FactorTooLargeException.requireRoom(
                    2 * forecast.nonzeros(), MORE_MEMORY * forecast.bytes() + bytesBeside(system));
        }
        double negligible = system.isKnownSingular() ? NEGLIGIBLE_IF_SINGULAR : NEGLIGIBLE;
        Engine engine = system.space().engine();
        // Where every row may be a pivot's, no matching is needed to bring large entries near the diagonal.
        BandLu.Band band = BandLu.Band.of(system.csr());
        if (band.suits(system.csr())) {
            return new StaticPivoting(
                    system,
                    StaticPivoting.NO_MATCHING,
                    scaled -> new BandLu(scaled, band, negligible, engine.executor()));
        }
        if (DenseLu.suits(system.csr())) {
            return new StaticPivoting(
                    system, StaticPivoting.NO_MATCHING, scaled -> new DenseLu(scaled, negligible, engine));
        }
        return new StaticPivoting(system, SLACK, scaled -> new SparseLu(scaled, negligible, engine));
    }

    @Override
    public boolean isSymmetric() {
        return false;
    }
}
