package dev.conjugo.internal.linear.stopping;

import dev.conjugo.linear.Method;

/** Watches one run for what may hold it up: a null vector, something else not yet known of the system, or divergence. */
final class StallWatch {
    /** A direction is examined once the matrix is this much smaller on it than on the others. */
    private static final double SUSPECT_GAIN = 0x1p-42;

    /** BiCGStab restarts once its residual is this many times its least. Its rounding errors have grown as much. */
    private static final double DIVERGED = 0x1p40;

    /**
     * Every so many iterations, or as many as there are rows, a solve looks for what holds it up. BiCGStab restarts after
     * as many without a new least residual.
     */
    private static final long PATIENCE = 1000;

    /** The vector that holds the method's search direction. */
    double[] direction;

    private final RightHandSide rhs;
    private final Method method;
    private final double[] correction;
    private final long patience;
    private double leastNorm;
    private long sinceLeast;
    private double largestGain;
    private double suspectGain = SUSPECT_GAIN;

    StallWatch(RightHandSide rhs, Run run, Method method) {
        this.rhs = rhs;
        this.method = method;
        this.correction = run.d;
        this.direction = run.d;
        this.patience = Math.max(PATIENCE, rhs.system.unknowns().count());
        this.leastNorm = run.initialNorm;
    }

    /** Takes how much the matrix magnifies the direction, and returns whether that led to a null vector. */
    boolean findsNullVector(double gain) {
        largestGain = Math.max(largestGain, gain);
        if (!(gain <= suspectGain * largestGain)) {
            return false;
        }
        suspectGain = largestGain == 0 ? 0 : gain / largestGain / 2;
        return directionIsNull();
    }

    /** Returns whether the direction is a null vector, which is then deflated. */
    boolean directionIsNull() {
        return rhs.deflation.addIfNull(direction, method.needsDefiniteness());
    }

    /** Returns whether a look at the system was due after this many iterations, and found something new. */
    boolean learns(long iterations) {
        return iterations % patience == 0
                && (rhs.learnStructure()
                        || directionIsNull()
                        || rhs.deflation.addIfNull(correction, method.needsDefiniteness()));
    }

    /** Takes an iteration's residual norm, and returns whether the method should start again from the true residual. */
    boolean wantsRestart(double norm) {
        sinceLeast = norm < leastNorm ? 0 : sinceLeast + 1;
        leastNorm = norm < leastNorm ? norm : leastNorm;
        return method == Method.BICGSTAB && (norm > DIVERGED * leastNorm || sinceLeast > patience);
    }
}
