package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What {@code AUTO} may do on one system, from what the preconditioners say of themselves. The bids improve as it goes. */
final class AutoPlan {
    record Start(Preconditioning kind, String reason) {}

    /** The strongest kind that offers to start the method. */
    final Start start;

    /** The strongest such kind that needs no more memory than a few vectors. */
    final Start lean;

    /** Null unless the method is for positive definite matrices. */
    final @Nullable Outlook outlook;

    private final Map<Preconditioning, PreconditionerFactory> candidates;
    private final Map<Preconditioning, Bid> bids = new EnumMap<>(Preconditioning.class);
    private final Bid.Refiner refiner;
    private final int solves;

    /** The kind of least cost among those still bidding, or null. */
    private @Nullable Preconditioning cheapest;

    /** Asks the candidates, which are in order from the weakest to the strongest. */
    AutoPlan(
            Map<Preconditioning, PreconditionerFactory> candidates,
            LinearSystem system,
            Method method,
            int solves,
            Bid.Refiner refiner) {
        this.solves = solves;
        this.candidates = candidates;
        this.refiner = refiner;
        Start strongest = null;
        Start leanest = null;
        this.outlook = method.needsDefiniteness() ? Outlook.of(system, solves) : null;
        for (Map.Entry<Preconditioning, PreconditionerFactory> candidate : candidates.entrySet()) {
            PreconditionerFactory factory = candidate.getValue();
            if (factory.unmetBy(system) != null) {
                continue;
            }
            String reason = factory.reasonToStart(method);
            if (reason != null) {
                strongest = new Start(candidate.getKey(), reason);
                leanest = factory.bytesPerEntry() == 0 ? strongest : leanest;
            }
            Bid bid = factory.bid(system, method, outlook);
            if (bid != null) {
                bids.put(candidate.getKey(), bid);
            }
        }
        this.start = Objects.requireNonNull(strongest);
        this.lean = Objects.requireNonNull(leanest);
        rank();
    }

    private void rank() {
        cheapest = null;
        for (Map.Entry<Preconditioning, Bid> bid : bids.entrySet()) {
            if (cheapest == null || cost(bid.getKey()).total() < cost(cheapest).total()) {
                cheapest = bid.getKey();
            }
        }
    }

    @Nullable
    Preconditioning cheapest() {
        return cheapest;
    }

    Bid bid(Preconditioning kind) {
        return Objects.requireNonNull(bids.get(kind));
    }

    /** Returns what a kind costs one solve, which bears its share of the set-up. */
    Cost cost(Preconditioning kind) {
        return perSolve(bid(kind).cost());
    }

    private Cost perSolve(Cost whole) {
        return solves == 1
                ? whole
                : new Cost(whole.setUp() / solves, whole.solve(), whole.iteration(), whole.horizon(), whole.because());
    }

    /** Returns whether this kind bids, and does so without looking into the matrix. */
    boolean hasFirmBid(Preconditioning kind) {
        return bids.containsKey(kind) && bid(kind).isFirm();
    }

    /** Has a kind find out more, and returns false if that was interrupted. */
    @SuppressWarnings("ReferenceEquality") // The very same bid comes back.
    boolean refine(Preconditioning kind) {
        Bid before = bid(kind);
        long bestRival = leastTotalWithout(kind);
        Bid after = refiner.refine(before, cost -> perSolve(cost).total() > bestRival);
        if (after == null) {
            bids.remove(kind);
        } else {
            bids.put(kind, after);
        }
        rank();
        return after != before;
    }

    private long leastTotalWithout(Preconditioning kind) {
        long least = Long.MAX_VALUE;
        for (Preconditioning other : bids.keySet()) {
            least = other == kind ? least : Math.min(least, cost(other).total());
        }
        return least;
    }

    /** Ends the bids of this kind, and of the others that need no more memory: none of them is a step up from it. */
    void moveTo(Preconditioning kind) {
        bids.keySet().removeIf(other -> bytes(other) <= bytes(kind));
        rank();
    }

    /** Ends the bids of a kind that does not fit the heap, and of those that need at least as much. */
    void exclude(Preconditioning kind) {
        bids.keySet().removeIf(other -> bytes(other) >= bytes(kind));
        rank();
    }

    private double bytes(Preconditioning kind) {
        return Objects.requireNonNull(candidates.get(kind)).bytesPerEntry();
    }
}
