package dev.conjugo.internal.linear.system;

import org.jspecify.annotations.Nullable;

/** How the unknowns of a distributed system have moved among the ranks. Each rank holds as many as its caller gave it. */
public interface Migration {
    /** Returns whether any has moved. If so, every rank carries each vector together. */
    boolean moves();

    void toInternal(double[] callers, double[] internal);

    void toCallers(double[] internal, double[] callers);

    /** Returns the caller's number, in the whole matrix, of one of this rank's unknowns or ghosts. */
    long toCallers(int unknown);

    /** Returns the shape of the graph, if it was searched. */
    @Nullable
    GraphShape shape();
}
