package dev.conjugo.linear;

/** The extreme eigenvalues of a positive definite matrix, and what they predict of CG. */
public final class Spectrum {
    private final double smallest;
    private final double largest;

    /** Takes λmin and λmax, with 0 &lt; λmin ≤ λmax. */
    public Spectrum(double smallest, double largest) {
        if (!(smallest > 0 && smallest <= largest && Double.isFinite(largest))) {
            throw new IllegalArgumentException(
                    "a spectrum needs 0 < smallest <= largest, but has " + smallest + " and " + largest);
        }
        this.smallest = smallest;
        this.largest = largest;
    }

    /** Returns λmin. */
    public double smallest() {
        return smallest;
    }

    /** Returns λmax. */
    public double largest() {
        return largest;
    }

    /** Returns κ = λmax / λmin. */
    public double condition() {
        return largest / smallest;
    }

    /**
     * Returns the least k with 2((√κ − 1)/(√κ + 1))ᵏ ≤ {@code reduction}: the Chebyshev bound on the iterations that CG
     * takes to cut the A-norm of the error by that factor.
     */
    public long predictedIterations(double reduction) {
        if (!(reduction > 0)) {
            throw new IllegalArgumentException("reduction must be positive, but is " + reduction);
        }
        double perIteration = -StrictMath.log1p(-2 / (Math.sqrt(condition()) + 1));
        return reduction >= 1 ? 0 : Math.max(1, (long) Math.ceil(StrictMath.log(2 / reduction) / perIteration));
    }

    @Override
    public String toString() {
        return "Spectrum[" + smallest + " to " + largest + "]";
    }
}
