package dev.conjugo.internal.minimize.objective;

import dev.conjugo.internal.dense.PseudoRandom;
import dev.conjugo.internal.minimize.difference.CentralDifference;
import dev.conjugo.internal.minimize.difference.Noise;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** The entries of g that an objective leaves alone. That is right only while f has no slope along their variables. */
public final class UnwrittenEntries {
    /** The first step of the difference, relative to the variables' sizes, and the factor by which it may move. */
    private static final double STEP = 0x1p-17;

    private static final double RANGE = 0x1p24;

    /** A relative move that changes f, unless f does not depend on these variables. */
    private static final double LONG = 0.25;

    /** A slope counts if it is this many times its own error. */
    private static final double MARGIN = 16;

    private final Evaluator evaluator;
    private int[] entries = {};
    private int[] missing = {};

    public UnwrittenEntries(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Notes the entries that still hold the −0 of {@link Evaluator#start}, and makes them +0. */
    public void find(Point start, Point spare) {
        int[] suspects = IntStream.range(0, evaluator.hasGradient() ? start.g.length : 0)
                .filter(i -> Double.compare(start.g[i], -0.0) == 0)
                .toArray();
        if (suspects.length > 0) {
            // The objective may have written −0 itself. If so, it also overwrites a NaN.
            System.arraycopy(start.x, 0, spare.x, 0, start.x.length);
            evaluator.evaluate(spare, Double.NaN);
            entries = Arrays.stream(suspects)
                    .filter(i -> Double.isNaN(spare.g[i]))
                    .toArray();
            Arrays.stream(entries).forEach(i -> {
                start.g[i] = 0;
                start.fullGradient[i] = 0;
            });
        }
    }

    /** Returns whether f slopes along those of them that are still zero at this point. */
    public boolean matterAt(Point at, Point spare) {
        int[] zeros =
                Arrays.stream(entries).filter(i -> at.fullGradient[i] == 0).toArray();
        if (zeros.length == 0) {
            return false;
        }
        System.arraycopy(at.x, 0, spare.x, 0, at.x.length);
        DoubleUnaryOperator q = t -> {
            for (int i : zeros) {
                spare.x[i] = at.x[i] + t * PseudoRandom.weight(i) * (at.x[i] == 0 ? evaluator.scale() : at.x[i]);
            }
            evaluator.evaluate(spare);
            return spare.value;
        };
        if (q.applyAsDouble(LONG) == at.value && q.applyAsDouble(-LONG) == at.value) {
            return false;
        }
        CentralDifference along =
                CentralDifference.of(q, at.value, Noise.of(q, STEP / RANGE), STEP, STEP / RANGE, STEP * RANGE);
        // A slope that the step's own curvature could explain is that of a minimum or a kink within the step.
        double explained = MARGIN * along.error() + along.bend() / along.step();
        missing = Math.abs(along.slope()) > explained ? zeros : missing;
        return missing.length > 0;
    }

    /** Returns the entries that were found to matter, if any were. */
    public int[] missing() {
        return missing;
    }
}
