package dev.conjugo.internal.linear.stopping;

import dev.conjugo.linear.Spectrum;
import java.util.OptionalDouble;

/**
 * Estimates CG's relative error in the norm of its preconditioner M, by ‖e‖_M ≤ ‖r‖_{M⁻¹} / λmin(M⁻¹A). The smallest Ritz
 * value stands in for λmin, and may be too large, so this is no bound. It is worked out only when asked for.
 *
 * @param residualSquare r·M⁻¹r
 * @param solutionSquare ‖x‖²_M, if x is a single run's correction, and otherwise 0
 * @param energy x·b, which gives ‖x‖²_M ≥ x·b / λmax
 */
public record ErrorEstimate(double residualSquare, double solutionSquare, double energy) {
    /** Stands for no estimate. */
    public static final ErrorEstimate NONE = new ErrorEstimate(Double.NaN, 0, 0);

    public OptionalDouble on(Spectrum spectrum) {
        double estimate =
                Math.sqrt(residualSquare / Math.max(solutionSquare, energy / spectrum.largest())) / spectrum.smallest();
        return Double.isFinite(estimate) ? OptionalDouble.of(estimate) : OptionalDouble.empty();
    }
}
