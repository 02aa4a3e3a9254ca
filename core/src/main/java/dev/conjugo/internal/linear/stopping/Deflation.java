package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.linear.system.Equilibration.Scales;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.NullSpace;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The null space as one solve knows it: what was declared, the floating pieces, and the null vectors that a method runs
 * into. On a singular system a method's directions tend to a null vector as soon as the rest of the residual is gone.
 * Deflating it leaves a consistent system, and shows the part of b that no x can reach.
 */
final class Deflation {
    /** The Rayleigh quotient, in balanced terms, below which a matrix is singular to working precision. */
    private static final double NULL_QUOTIENT = 0x1p-48;

    /** The most ‖A v‖²/‖v‖² for a null vector from CG, whose errors show only squared in the Rayleigh quotient. */
    private static final double NULL_IMAGE_OF_CG = 0x1p-32;

    /** The same on a matrix that may be indefinite, where a Rayleigh quotient can vanish by cancellation. */
    private static final double NULL_IMAGE = 0x1p-60;

    /** A null vector is new if more than this share of it lies outside the known ones. Less may be its error. */
    private static final double NEW = 1e-3;

    /** The null vectors that are sought under the preconditioner, one a run. A free body has six. */
    private static final int ONE_BY_ONE = 6;

    /** The runs that may end at a null vector. */
    private static final int MAX_ROUNDS = ONE_BY_ONE + 4;

    private final LinearSystem system;
    private final VectorSpace space;
    private final @Nullable Scales scales;
    private NullSpace known;
    private @Nullable NullSpace weighted;
    private double[] weights = {};
    private boolean piecesSought;
    private boolean hasPieces;
    private boolean enlarged;
    private int rounds;

    /** Starts from the declared null space. With {@code scales}, projections respect the units of the equations. */
    Deflation(LinearSystem system, @Nullable Scales scales) {
        this.system = system;
        this.space = system.space();
        this.scales = scales;
        this.known = system.nullSpace();
        this.piecesSought = !known.isEmpty();
    }

    /** Adds the floating pieces, unless they have been sought before, and returns whether there are any. */
    boolean addPieces() {
        if (piecesSought) {
            return false;
        }
        piecesSought = true;
        hasPieces = !system.floatingPieces().isEmpty();
        if (hasPieces) {
            enlarge(system.floatingPieces());
        }
        return hasPieces;
    }

    /** Returns whether A annihilates v to working precision. If so, it is known from now on. */
    boolean addIfNull(double[] candidate, boolean definite) {
        if (!system.isSymmetric()) {
            return false;
        }
        double[] v = space.newVector();
        space.scale(Norms.unitScale(space.maxAbs(candidate)), candidate, v);
        if (!isNull(v, definite)) {
            return false;
        }
        rounds++;
        addPieces();
        double whole = space.norm(v);
        known.remove(v);
        NullSpace larger = space.norm(v) > NEW * whole ? known.with(v) : null;
        if (larger != null) {
            enlarge(larger);
        }
        return true;
    }

    private boolean isNull(double[] v, boolean definite) {
        Equilibration units = system.equilibration();
        double[] w = new Jacobi(units.magnitudes(), space).weights();
        double[] image = space.newVector();
        double curvature = system.operator().applyAndDot(v, image);
        double[] sums = new double[2];
        for (int i = 0; i < v.length; i++) {
            sums[0] += v[i] * (v[i] / w[i]);
            sums[1] += image[i] * (image[i] * w[i]);
        }
        space.ranks().sum(sums, 2);
        return Math.abs(curvature) / sums[0] <= NULL_QUOTIENT
                && sums[1] / sums[0] <= (definite ? NULL_IMAGE_OF_CG : NULL_IMAGE);
    }

    private void enlarge(NullSpace larger) {
        known = larger;
        weighted = null;
        enlarged = true;
    }

    /** Returns whether more is known than was declared. */
    boolean isEnlarged() {
        return enlarged;
    }

    /** Returns whether the constants on floating pieces are among what was found. */
    boolean hasPieces() {
        return hasPieces;
    }

    /** Returns the runs that ended at a null vector. */
    int rounds() {
        return rounds;
    }

    boolean isExhausted() {
        return rounds >= MAX_ROUNDS;
    }

    /**
     * Returns whether the null space is too large to find a vector at a time. Without a preconditioner, the next one found
     * is all that is left of b's part in it.
     */
    boolean isLarge() {
        return rounds > ONE_BY_ONE;
    }

    /** Projects the null space out of v orthogonally, and returns the norm removed. */
    double remove(double[] v) {
        return Math.sqrt(known.remove(v));
    }

    /**
     * Makes a residual consistent. Rounding leaves an imbalance of the size of the largest equations, so on a badly scaled
     * system they are the ones to take it up.
     */
    void balance(double[] r) {
        if (scales == null) {
            known.remove(r);
            return;
        }
        NullSpace span = weighted(scales);
        space.multiply(scales.balanced(), r, r);
        span.remove(r);
        space.multiply(weights, r, r);
    }

    /** The transpose of {@link #balance}, which removes a null vector from a correction. */
    private void balanceTransposed(double[] z) {
        if (scales == null) {
            known.remove(z);
            return;
        }
        NullSpace span = weighted(scales);
        space.multiply(weights, z, z);
        span.remove(z);
        space.multiply(scales.balanced(), z, z);
    }

    private NullSpace weighted(Scales by) {
        if (weighted == null) {
            weights = Arrays.stream(by.balanced()).map(weight -> 1 / weight).toArray();
            weighted = known.weighted(weights);
        }
        return weighted;
    }

    /**
     * Returns m between two projections off the null space. The first acts on the method's own r, where rounding would
     * otherwise leave a part that no step can reduce. A diagonal m cannot magnify that part, so on pieces that the caller
     * did not declare it stays as it is, and keeps its fused passes.
     */
    PreparedPreconditioner around(PreparedPreconditioner m) {
        boolean diagonal = m.weights() != null || m instanceof Identity;
        boolean onlyPieces = hasPieces && rounds == 0;
        if (known.isEmpty() || (onlyPieces && (diagonal || !system.isSymmetric()))) {
            return m;
        }
        return (r, z) -> {
            balance(r);
            m.apply(r, z);
            balanceTransposed(z);
        };
    }
}
