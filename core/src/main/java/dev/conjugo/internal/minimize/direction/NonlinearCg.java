package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.DescentMethod;

/**
 * Nonlinear conjugate gradients, p = −g + β p₋ (Gilbert and Nocedal, 1992; Hager and Zhang, 2005). Every β comes from
 * g·g₋ and what the search already measured, so y = g − g₋ is never formed.
 */
public final class NonlinearCg implements Direction {
    /** Powell's test restarts when |g·g₋| ≥ OVERLAP g·g. */
    private static final double OVERLAP = 0.1;

    /** A direction is kept only if it gives sufficient descent: g·p ≤ −DESCENT g·g. */
    private static final double DESCENT = 1e-3;

    /** Hager and Zhang's β stays above this multiple of g₋·p₋ / p₋·p₋. */
    private static final double TRUNCATION = 0.4;

    private final VectorSpace space;
    private final DescentMethod formula;
    private final long period;
    private final boolean powell;
    private double beta;
    private long sinceRestart;

    /** Restarts every {@code period} steps unless that is 0, and by Powell's test if asked. */
    public NonlinearCg(VectorSpace space, DescentMethod formula, long period, boolean powell) {
        this.space = space;
        this.formula = formula;
        this.period = period;
        this.powell = powell;
    }

    @Override
    public boolean propose(Point at, double[] p) {
        if (beta == 0) {
            sinceRestart = 0;
            space.scale(-1, at.g, p);
        } else {
            space.waxpby(-1, at.g, beta, p, p);
        }
        return false;
    }

    @Override
    public void learn(Point from, Point to, Step step) {
        double gg = to.gradientNorm * to.gradientNorm;
        double ggBefore = from.gradientNorm * from.gradientNorm;
        double overlap = space.dot(to.g, from.g);
        double gy = gg - overlap;
        beta = beta(gg, ggBefore, gy, Math.max(0, gy + (ggBefore - overlap)), step);
        boolean descends = -gg + beta * step.slopeAfter <= -DESCENT * gg;
        boolean overlaps = powell && Math.abs(overlap) >= OVERLAP * gg;
        if (++sinceRestart == period || overlaps || !descends || !Double.isFinite(beta)) {
            beta = 0;
        }
    }

    private double beta(double gg, double ggBefore, double gy, double yy, Step step) {
        double py = step.slopeGain();
        double fletcherReeves = gg / ggBefore;
        double polakRibiere = gy / ggBefore;
        double hestenesStiefel = gy / py;
        return switch (formula) {
            case FLETCHER_REEVES -> fletcherReeves;
            case POLAK_RIBIERE -> polakRibiere;
            case POLAK_RIBIERE_PLUS -> Math.max(polakRibiere, 0);
            case POLAK_RIBIERE_ABS -> Math.abs(polakRibiere);
            case HESTENES_STIEFEL -> hestenesStiefel;
            case HESTENES_STIEFEL_PLUS -> Math.max(hestenesStiefel, 0);
            case HESTENES_STIEFEL_ABS -> Math.abs(hestenesStiefel);
            case FLETCHER_REEVES_POLAK_RIBIERE -> Math.max(-fletcherReeves, Math.min(fletcherReeves, polakRibiere));
            case CONJUGATE_DESCENT -> -gg / step.slopeBefore;
            case DAI_YUAN -> gg / py;
            case HAGER_ZHANG ->
                Math.max(
                        hestenesStiefel - 2 * (yy / py) * (step.slopeAfter / py),
                        TRUNCATION * step.slopeBefore / (step.directionNorm * step.directionNorm));
            default -> throw new IllegalStateException(formula + " has no β");
        };
    }

    @Override
    public boolean retry() {
        boolean wasConjugate = beta != 0;
        beta = 0;
        return wasConjugate;
    }
}
