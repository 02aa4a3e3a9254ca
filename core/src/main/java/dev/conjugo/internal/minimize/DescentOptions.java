package dev.conjugo.internal.minimize;

import dev.conjugo.internal.minimize.bounds.Box;
import dev.conjugo.internal.minimize.hessian.SecondDerivatives;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.FirstTrial;
import dev.conjugo.minimize.Interpolation;
import dev.conjugo.minimize.LineSearch;
import dev.conjugo.minimize.MinimizeMonitor;
import dev.conjugo.minimize.StoppingRule;
import java.util.concurrent.ForkJoinPool;
import org.jspecify.annotations.Nullable;

/** A builder's choices, each valid by itself. A minimiser works from a copy, with the method's defaults filled in. */
public final class DescentOptions implements Cloneable {
    public DescentMethod method = DescentMethod.LBFGS;
    public int memory = 10;
    public SecondDerivatives secondDerivatives = new SecondDerivatives.None();
    public Preconditioning preconditioning = Preconditioning.AUTO;

    /** Negative for the default, which depends on the size. */
    public long restartPeriod = -1;

    public @Nullable Boolean powellRestart;

    /** Null asks for the method's default. In a checked copy, null means classical Newton's unit steps. */
    public @Nullable LineSearch lineSearch;

    /** 0 for the default. */
    public double c1;

    /** 0 for the default. */
    public double c2;

    public Interpolation interpolation = Interpolation.CUBIC;
    public double backtrackingFactor = 0.5;
    public FirstTrial firstTrial = FirstTrial.AUTO;
    public double initialStep = 1;

    public @Nullable Box box;

    /** 0 if none is declared. */
    public double variableScale;

    /** Negative if none is given, as is the relative one. */
    public double gradientTolerance = -1;

    public double relativeGradientTolerance = -1;
    public @Nullable StoppingRule rule;

    /** Negative for the default, which depends on the size. */
    public long maxIterations = -1;

    public long maxEvaluations = Long.MAX_VALUE;

    /** 0 for the default. */
    public int threads;

    public @Nullable ForkJoinPool pool;
    public boolean vectorKernels = true;
    public @Nullable MinimizeMonitor monitor;
    public boolean recordHistory;

    boolean hasTolerance() {
        return gradientTolerance >= 0 || relativeGradientTolerance >= 0;
    }

    boolean usesHessian() {
        return switch (method) {
            case NEWTON, DAMPED_NEWTON, MODIFIED_NEWTON, NEWTON_CG -> true;
            default -> false;
        };
    }

    /** Returns false for the textbook methods, whose slow progress is often what they are run to show. */
    boolean mendsCreep() {
        return switch (method) {
            case STEEPEST, COORDINATE, NEWTON, DAMPED_NEWTON -> false;
            default -> true;
        };
    }

    boolean hasHessian() {
        return !(secondDerivatives instanceof SecondDerivatives.None);
    }

    long iterationLimit(int size) {
        return maxIterations >= 0 ? maxIterations : Math.max(10L * size, 100_000);
    }

    long restartPeriod(int size) {
        return restartPeriod >= 0 ? restartPeriod : 3L * size;
    }

    /** A β with g·g in its numerator stays near 1 after a tiny step, and so stalls without Powell's restart test. */
    boolean restartsByPowell() {
        return powellRestart != null
                ? powellRestart
                : method == DescentMethod.FLETCHER_REEVES
                        || method == DescentMethod.CONJUGATE_DESCENT
                        || method == DescentMethod.DAI_YUAN;
    }

    /** Returns a copy with the defaults filled in, or refuses choices that contradict each other. */
    public DescentOptions checkedCopy() {
        try {
            DescentOptions copy = (DescentOptions) clone();
            copy.complete();
            return copy;
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    /** Returns the bounds, unless there are none or all are infinite. */
    @Nullable
    Box confinement() {
        return box != null && box.confines() ? box : null;
    }

    private void complete() {
        if (confinement() != null && method != DescentMethod.LBFGS) {
            throw new IllegalArgumentException("bounds need the method LBFGS, but it is " + method);
        }
        if (lineSearch == null && method != DescentMethod.NEWTON) {
            lineSearch = method == DescentMethod.COORDINATE ? LineSearch.EXACT : LineSearch.SAFEGUARDED_WOLFE;
        }
        boolean goldstein = lineSearch == LineSearch.GOLDSTEIN;
        if (c1 == 0) {
            c1 = Math.min(goldstein ? 0.25 : 1e-4, c2 > 0 ? c2 / 2 : 1);
        }
        if (c2 == 0) {
            double usual = goldstein ? 0.75 : usualCurvature();
            c2 = usual > c1 ? usual : (1 + c1) / 2;
        }
        if (!(c1 < c2)) {
            throw new IllegalArgumentException("c1 must be less than c2, but they are " + c1 + " and " + c2);
        }
    }

    /** Returns the default c₂. Newton-like directions do best with a loose search; CG and DFP need an accurate one. */
    private double usualCurvature() {
        return switch (method) {
            case NEWTON, DAMPED_NEWTON, MODIFIED_NEWTON, NEWTON_CG, SR1, BFGS -> 0.9;
            case LBFGS -> 0.7;
            default -> 0.1;
        };
    }
}
