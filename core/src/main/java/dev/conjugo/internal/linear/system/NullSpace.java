package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.check.Arguments;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An orthonormal basis of a null space, which may be empty: a vector on each of some pieces, and vectors of any kind. */
public final class NullSpace {
    /** A vector is dependent on the others when less than this share of it is left outside their span. */
    private static final double DEPENDENT = 1e-10;

    private final VectorSpace space;
    private final @Nullable PiecewiseBasis pieces;
    private final List<double[]> vectors;

    NullSpace(VectorSpace space, @Nullable PiecewiseBasis pieces, List<double[]> vectors) {
        this.space = space;
        this.pieces = pieces;
        this.vectors = vectors;
    }

    static NullSpace none(VectorSpace space) {
        return new NullSpace(space, null, List.of());
    }

    /** Returns the span of the vector of ones, or nothing if there are no unknowns. */
    static NullSpace constant(VectorSpace space) {
        double[] ones = space.newVector();
        space.fill(1, ones);
        return Objects.requireNonNullElse(none(space).with(ones), none(space));
    }

    /** Returns the span of the caller's vectors, or refuses one of them. */
    static NullSpace of(List<double[]> callers, VectorSpace space, Numbering numbering) {
        NullSpace span = none(space);
        for (int k = 0; k < callers.size(); k++) {
            Arguments.requireLength(callers.get(k), space.size(), "nullSpace[" + k + "]");
            span = span.with(numbering.toInternal(callers.get(k)));
            if (span == null) {
                throw new DependentNullVectorException(k);
            }
        }
        return span;
    }

    /** Returns this space enlarged by v, which it overwrites and keeps, or null if v adds nothing. */
    public @Nullable NullSpace with(double[] v) {
        return with(v, DEPENDENT);
    }

    private @Nullable NullSpace with(double[] v, double dependent) {
        space.scale(Norms.unitScale(space.maxAbs(v)), v, v);
        double before = space.norm(v);
        remove(v);
        remove(v);
        double after = space.norm(v);
        if (!(after > dependent * before)) {
            return null;
        }
        space.scale(1 / after, v, v);
        List<double[]> more = new ArrayList<>(vectors);
        more.add(v);
        return new NullSpace(space, pieces, more);
    }

    /** Returns the space of the vectors w∘v, for positive weights and v in this one. */
    public NullSpace weighted(double[] w) {
        NullSpace span = new NullSpace(space, pieces == null ? null : pieces.weighted(w), List.of());
        for (double[] vector : vectors) {
            double[] product = space.newVector();
            space.multiply(w, vector, product);
            span = Objects.requireNonNullElse(span.with(product, 0), span);
        }
        return span;
    }

    /** Returns the basis, or nothing if part of it lies on separate pieces. */
    public List<double[]> basis() {
        return pieces == null ? vectors : List.of();
    }

    /** Returns whether the matrix is in several pieces, of which some or all have a vector of their own here. */
    public boolean isOnPieces() {
        return pieces != null;
    }

    public boolean isEmpty() {
        return pieces == null && vectors.isEmpty();
    }

    /** Projects the null space out of v, and returns the square of the norm removed. */
    public double remove(double[] v) {
        double removed = pieces == null ? 0 : pieces.remove(v);
        for (int k = 0; k < vectors.size(); k++) {
            double component = space.dot(vectors.get(k), v);
            space.axpy(-component, vectors.get(k), v);
            removed += component * component;
        }
        return removed;
    }
}
