package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.PreconditionerChoice;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.linear.Preconditioning;
import org.jspecify.annotations.Nullable;

/**
 * All that a solver holds of its matrix, as one value. A change builds the next state and then swaps it in, so a failure
 * leaves one that is whole. The system is always the matrix last accepted. Its layout and preconditioner may be lacking,
 * after a failure or an interruption, and are then made when a solve needs them.
 *
 * @param laidOut whether the layout of the system holds the system's own values
 * @param preconditioner null until it has been set up
 * @param indefiniteRow the row, in the solver's numbering, whose pivot proved this very system indefinite, or -1
 * @param preconditionerLayout the layout that the preconditioner multiplies by, if any, which must keep its values while that stays
 */
record SolverState(
        LinearSystem system,
        boolean laidOut,
        MethodChoice method,
        PreconditionerChoice choice,
        @Nullable PreparedPreconditioner preconditioner,
        @Nullable ParallelMatrix preconditionerLayout,
        int indefiniteRow) {

    /** Returns the state of a system that is laid out, under this method, as a new solver would have it before set-up. */
    static SolverState of(LinearSystem system, MethodChoice method, Settings settings, Bid.Refiner refiner) {
        if (system.stored() != null) {
            system.equilibration(); // Every solve needs it, so it belongs to the set-up.
        }
        PreconditionerChoice first =
                PreconditionerChoice.first(Preconditioners.FACTORIES, system, settings, method.method(), refiner);
        return new SolverState(system, true, method, first, null, null, -1);
    }

    /** Returns this state under another choice of preconditioner, which is not set up yet. */
    SolverState choosing(PreconditionerChoice next) {
        return new SolverState(system, laidOut, method, next, null, null, -1);
    }

    /** Returns this state under another method. A preconditioner that was asked for stays, and {@code AUTO} chooses anew. */
    SolverState turningTo(MethodChoice next, Settings settings, Bid.Refiner refiner) {
        return settings.preconditioning == Preconditioning.AUTO
                ? of(system, next, settings, refiner)
                : new SolverState(system, laidOut, next, choice, preconditioner, preconditionerLayout, indefiniteRow);
    }

    /** Returns whether the preconditioner multiplies by the system's own layout. */
    @SuppressWarnings("ReferenceEquality") // It matters whether two layouts are the very same.
    boolean preconditionerNeedsLayout() {
        return system.stored() != null && preconditionerLayout == system.product();
    }

    PreconditionerFactory factory() {
        return Preconditioners.factory(choice.kind());
    }

    /** Returns this state with a preconditioner that was set up on its system. */
    SolverState with(PreparedPreconditioner prepared) {
        boolean multiplies = system.stored() != null && factory().requires(Requirement.PRODUCTS);
        return new SolverState(
                system,
                laidOut,
                method,
                choice,
                prepared,
                multiplies ? system.product() : null,
                prepared.indefiniteRow());
    }

    /** Returns the state of another system under this preconditioner. */
    SolverState keptFor(LinearSystem next, PreconditionerChoice nextChoice) {
        return new SolverState(
                next,
                true,
                method,
                nextChoice,
                preconditioner,
                preconditionerLayout,
                next.equals(system) ? indefiniteRow : -1);
    }

    /** Returns this state with no claim on the layout's values, nor on the preconditioner unless that is to be kept. */
    SolverState releasingBuffers(boolean keep) {
        return new SolverState(
                system,
                false,
                method,
                choice,
                keep ? preconditioner : null,
                keep ? preconditionerLayout : null,
                keep ? indefiniteRow : -1);
    }

    /** Puts the system's values back in its layout, if they are not there. */
    SolverState withLayout() {
        if (laidOut) {
            return this;
        }
        if (system.stored() != null) {
            system.refillLayout();
        }
        return keptFor(system, choice);
    }
}
