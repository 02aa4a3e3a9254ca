package dev.conjugo.internal.linear.stopping;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.SolveIterate;

/** What a watcher sees of one right-hand side. */
final class Watched implements SolveIterate {
    private final int index;
    private final Approximation from;
    private final Progress progress;

    /** Takes the right-hand side's place in the call, and the x that each run adds its correction to. */
    Watched(int index, Approximation from, Progress progress) {
        this.index = index;
        this.from = from;
        this.progress = progress;
    }

    @Override
    public int rightHandSide() {
        return index;
    }

    @Override
    public long iteration() {
        return progress.iterations();
    }

    @Override
    public double relativeResidual() {
        return progress.relativeResidual();
    }

    @Override
    public double[] x() {
        VectorSpace space = from.rhs.system.space();
        double[] x = space.newVector();
        progress.writeCorrection(x, space);
        space.waxpby(1, from.v.x, 1 / progress.run().scale, x, x);
        space.scale(1 / from.rhs.scale, x, x);
        double[] callers = space.newVector();
        from.rhs.system.unknowns().numbering().toCallers(x, callers);
        return callers;
    }
}
