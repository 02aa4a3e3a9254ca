package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.linear.system.GraphShape;
import dev.conjugo.internal.linear.system.Migration;
import dev.conjugo.mpi.internal.matrix.ColumnMap;
import dev.conjugo.mpi.internal.matrix.Redistribution;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How the solver's rows relate to those that its caller gave. */
final class RankMigration implements Migration {
    private final ColumnMap columns;
    private final @Nullable Redistribution redistribution;
    private final @Nullable GraphShape shape;

    /** The caller's number of each column, if they have moved. */
    private final double[] callers;

    /** Takes the solver's own rows. Collective. */
    RankMigration(RankPlacement rows, @Nullable Redistribution redistribution, @Nullable GraphShape shape) {
        this.columns = rows.columns();
        this.redistribution = redistribution;
        this.shape = shape;
        double[] given = new double[redistribution == null ? 0 : columns.owners.size()];
        Arrays.setAll(given, i -> (double) (rows.firstRow() + i));
        double[] moved = new double[given.length];
        if (redistribution != null) {
            redistribution.toInternal(given, moved);
        }
        this.callers = redistribution == null ? moved : rows.withGhosts(moved);
    }

    @Override
    public boolean moves() {
        return redistribution != null;
    }

    @Override
    public void toInternal(double[] given, double[] internal) {
        Objects.requireNonNull(redistribution).toInternal(given, internal);
    }

    @Override
    public void toCallers(double[] internal, double[] given) {
        Objects.requireNonNull(redistribution).toCallers(internal, given);
    }

    @Override
    public long toCallers(int unknown) {
        return redistribution == null ? columns.global(unknown) : (long) callers[unknown];
    }

    @Override
    public @Nullable GraphShape shape() {
        return shape;
    }
}
