package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.ordering.Permutation;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Carries vectors between the caller's numbering of the unknowns and the solver's own. */
public final class Numbering {
    private final VectorSpace space;
    private final @Nullable Reordering reordering;

    /** Internal unknown i is the caller's {@code order[i]}; null stands for the same numbering. */
    private final int @Nullable [] order;

    private final @Nullable Migration migration;

    Numbering(VectorSpace space, @Nullable Reordering reordering) {
        this(space, reordering, null);
    }

    /** Makes the numbering of a distributed system. */
    public Numbering(Migration migration, VectorSpace space) {
        this(space, null, migration);
    }

    private Numbering(VectorSpace space, @Nullable Reordering reordering, @Nullable Migration migration) {
        this.migration = migration;
        this.space = space;
        this.reordering = reordering;
        this.order = reordering == null ? null : reordering.order();
    }

    /** Returns the shape of the matrix's graph, if it was searched for a new order. */
    public @Nullable GraphShape shape() {
        return migration != null ? migration.shape() : reordering == null ? null : reordering.shape();
    }

    public boolean isReordered() {
        return order != null || (migration != null && migration.moves());
    }

    public void toInternal(double[] callers, double[] internal) {
        if (!isReordered()) {
            space.copy(callers, internal);
        } else if (order == null) {
            Objects.requireNonNull(migration).toInternal(callers, internal);
        } else {
            for (int i = 0; i < order.length; i++) {
                internal[i] = callers[order[i]];
            }
        }
    }

    double[] toInternal(double[] callers) {
        double[] internal = space.newVector();
        toInternal(callers, internal);
        return internal;
    }

    /** {@code earlier} is the result for other values on the same pattern, if there was one. */
    Csr toInternal(Csr callers, @Nullable Csr earlier) {
        return reordering == null
                ? callers
                : reordering.apply(callers, earlier, space.engine().executor());
    }

    /** Renumbers a matrix whose pattern may differ from the one that this numbering was made for. */
    public Csr toInternalOnItsOwnPattern(Csr callers) {
        return order == null
                ? callers
                : Permutation.permute(callers, order, space.engine().executor());
    }

    public void toCallers(double[] internal, double[] callers) {
        if (!isReordered()) {
            space.copy(internal, callers);
        } else if (order == null) {
            Objects.requireNonNull(migration).toCallers(internal, callers);
        } else {
            for (int i = 0; i < order.length; i++) {
                callers[order[i]] = internal[i];
            }
        }
    }

    public long toCallers(int row) {
        return migration != null ? migration.toCallers(row) : order == null ? row : order[row];
    }
}
