package dev.conjugo.internal.linear.precondition;

import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What a kind of preconditioner says that it would cost on one system. A factorisation cannot know that without work, so it
 * starts with a low guess, and {@code AUTO} has it find out more only when that guess would win.
 */
public interface Bid {
    /** Works out a better bid, on the solver's threads and as part of its set-up. */
    @FunctionalInterface
    interface Refiner {
        /** Returns the bid itself if it was interrupted, and null if the heap was too small. */
        @Nullable
        Bid refine(Bid bid, Predicate<Cost> loses);
    }

    /** Returns the cost from here on. */
    Cost cost();

    /** Returns whether there is nothing more to find out. */
    default boolean isFirm() {
        return true;
    }

    /**
     * Returns a better informed bid.
     *
     * @param loses whether a rival costs less than a given cost; the work may end at any floor of which that holds
     */
    default Bid refined(Predicate<Cost> loses) {
        return this;
    }

    /** Returns a factory that uses what has been found out, or null if the kind's own will do. */
    default @Nullable PreconditionerFactory factory() {
        return null;
    }
}
