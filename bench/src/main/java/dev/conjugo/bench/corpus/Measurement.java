package dev.conjugo.bench.corpus;

import static dev.conjugo.bench.timing.Statistics.greatest;
import static dev.conjugo.bench.timing.Statistics.median;

import dev.conjugo.bench.report.Figures;
import java.util.List;

/**
 * The figures of a solve from nothing. Times are in seconds, and NaN stands for a figure that was not measured.
 *
 * @param nonzeros the entries of L with its diagonal, without padding
 * @param residual ‖b − Ax‖₂ / ‖b‖₂ as the harness finds it
 * @param remark what the contender chose, or why it has no figures
 */
record Measurement(
        double total, double analyse, double factor, double solve, double nonzeros, double residual, String remark) {
    /** The relative residual that every solve aims at. */
    static final double TOLERANCE = 1e-6;

    static Measurement ofTotal(double total, double residual, String remark) {
        return new Measurement(total, Double.NaN, Double.NaN, Double.NaN, Double.NaN, residual, remark);
    }

    static Measurement absent(String reason) {
        return ofTotal(Double.NaN, Double.NaN, reason);
    }

    static Measurement over(double limitSeconds) {
        return absent("over " + Figures.time(limitSeconds));
    }

    /** Returns the median of each figure, but the worst residual. */
    static Measurement summary(List<Measurement> turns) {
        return new Measurement(
                median(turns, Measurement::total),
                median(turns, Measurement::analyse),
                median(turns, Measurement::factor),
                median(turns, Measurement::solve),
                median(turns, Measurement::nonzeros),
                greatest(turns, Measurement::residual),
                turns.get(0).remark());
    }

    boolean solved() {
        return residual <= TOLERANCE;
    }
}
