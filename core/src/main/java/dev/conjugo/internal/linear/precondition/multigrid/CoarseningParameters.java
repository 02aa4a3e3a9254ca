package dev.conjugo.internal.linear.precondition.multigrid;

/** The constants of a coarsening. They trade the iterations against the density of P and of the next level. */
enum CoarseningParameters {
    /** A grid's couplings come in a few sizes, all of which matter unless it is anisotropic. */
    GRID(0.15, 20, 0.1, 1.55, Double.POSITIVE_INFINITY),

    /** On a mesh or a network, flat elements and stiff links tie some nodes far more tightly than the rest. */
    MESH(0.4, 20, 0.25, 1.9, 0.72),

    /** With several modes, each block of P is dear, and the ℓ₁ weights are smaller still. */
    MODES(0.2, 24, 0.12, 2, 0.7);

    /** A coupling is strong from this multiple of the geometric mean of the two nodes' strongest. */
    final double threshold;

    /** The nodes from which an aggregate of the finest level stops growing. Coarser levels have stencils wide enough. */
    final int enough;

    /** What is below this share of the largest in its row of P is dropped. */
    final double drop;

    /** The ω of P = (I − ω W A) T. It is above the classical 4/3, as the ℓ₁ weights err on the safe side. */
    private final double omega;

    /** The most that ω wᵢ aᵢᵢ may be. Where the weights are not cautious, more would overshoot. */
    private final double damping;

    CoarseningParameters(double threshold, int enough, double drop, double omega, double damping) {
        this.threshold = threshold;
        this.enough = enough;
        this.drop = drop;
        this.omega = omega;
        this.damping = damping;
    }

    static CoarseningParameters of(NearNullSpace modes, boolean grid) {
        return modes.count() > 1 ? MODES : grid ? GRID : MESH;
    }

    /** Returns ω wᵢ, given the ℓ₁ weights w. */
    double step(Scaling scaling, double[] weights, int row) {
        double factor = scaling.factor()[row];
        double step = omega * weights[row];
        double most = scaling.unit() * (damping * factor * factor);
        return most < step ? most : step;
    }
}
