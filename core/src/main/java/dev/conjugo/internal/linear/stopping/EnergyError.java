package dev.conjugo.internal.linear.stopping;

/**
 * Estimates CG's error in the A-norm. Step j lowers its square by exactly Δⱼ = αⱼ rⱼ·zⱼ (Hestenes and Stiefel), so the
 * sum of Δ from step k to now is a lower bound for the error at k. The sum is trusted once the latest Δ, magnified by
 * the worst plateau seen lately, is a small part of it (Meurant, Papež and Tichý, 2021). The current iterate is better
 * still than iterate k.
 */
final class EnergyError {
    /** The share of the squared error that an accepted estimate may miss. */
    private static final double ACCURACY = 0.25;

    /** Plateaus count back to where the squared error was this much larger. */
    private static final double MEMORY = 1e4;

    /** Steps kept, a power of two. Each iteration scans those still in use. */
    private static final int WINDOW = 4096;

    private final double[] delta = new double[WINDOW];
    private long steps;

    /** The first iterate with no accepted estimate. */
    private long pending;

    /** ‖x*‖²_A less the squared error now. */
    private double energy;

    private double estimate = Double.NaN;

    /** Starts a run from an iterate with this value of x·(b + r). */
    void begin(double initialEnergy) {
        steps = 0;
        pending = 0;
        energy = initialEnergy;
    }

    void clear() {
        estimate = Double.NaN;
    }

    void add(double decrease) {
        delta[slot(steps)] = decrease;
        energy += decrease;
        long oldest = Math.max(0, steps - WINDOW + 1);
        pending = Math.max(pending, oldest);

        double plateau = 1;
        double tail = 0;
        double pendingTail = Double.POSITIVE_INFINITY;
        for (long j = steps; j >= oldest && tail / MEMORY < pendingTail; j--) {
            tail += delta[slot(j)];
            plateau = Math.max(plateau, tail / delta[slot(j)]);
            pendingTail = j == pending ? tail : pendingTail;
        }

        tail = 0;
        for (long j = steps - 1; j >= pending; j--) {
            tail += delta[slot(j)];
            if (plateau * decrease <= ACCURACY * tail) {
                estimate = energy > 0 ? Math.sqrt((tail + decrease) / (1 - ACCURACY) / energy) : Double.NaN;
                pending = j + 1;
            }
        }
        steps++;
    }

    /** Returns the latest relative estimate, or NaN. */
    double estimate() {
        return estimate;
    }

    private static int slot(long step) {
        return (int) (step & (WINDOW - 1));
    }
}
