package dev.conjugo.mpi.internal.system;

import dev.conjugo.linear.SolveIterate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** An iterate whose x is there already. Fetching it takes every rank, so it cannot wait for one rank's watcher to ask. */
public final class EagerIterate implements SolveIterate {
    private final SolveIterate iterate;
    private final double[] x;

    private EagerIterate(SolveIterate iterate) {
        this.iterate = iterate;
        this.x = iterate.x();
    }

    /** Returns what every rank must watch with, given its own watcher if it has one. */
    public static Predicate<SolveIterate> watcher(@Nullable Predicate<SolveIterate> own) {
        return iterate -> {
            SolveIterate eager = new EagerIterate(iterate);
            return own == null || own.test(eager);
        };
    }

    @Override
    public int rightHandSide() {
        return iterate.rightHandSide();
    }

    @Override
    public long iteration() {
        return iterate.iteration();
    }

    @Override
    public double relativeResidual() {
        return iterate.relativeResidual();
    }

    @Override
    public double[] x() {
        return x.clone();
    }
}
