package dev.conjugo;

import dev.conjugo.internal.eigen.EigenSearch;
import dev.conjugo.internal.eigen.Pencil;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.linear.EigenResult;

/**
 * Finds the eigenpairs at one end of the spectrum of K x = λ M x, where K is symmetric and M is positive definite.
 *
 * <pre>{@code
 * EigenResult modes = EigenSolver.builder().nodeCoordinates(3, xyz).prepare(stiffness, mass).smallest(10);
 * }</pre>
 *
 * <p>It is immutable, so threads may share it if they may share its callbacks. Each call sets up its own preconditioner. A failure to converge is a status in the result, and interruption cancels.
 */
public final class EigenSolver {
    private final Pencil pencil;
    private final Settings settings;

    EigenSolver(Pencil pencil, Settings settings) {
        this.pencil = pencil;
        this.settings = settings;
    }

    /** Returns a builder with the defaults. */
    public static EigenSolverBuilder builder() {
        return new EigenSolverBuilder();
    }

    /** Finds this many of the algebraically smallest eigenvalues, with their vectors. */
    public EigenResult smallest(int count) {
        return find(count, false);
    }

    /** Finds this many of the algebraically largest eigenvalues, with their vectors. */
    public EigenResult largest(int count) {
        return find(count, true);
    }

    private EigenResult find(int count, boolean largest) {
        return EigenSearch.find(pencil, settings, (int) Ranges.between(1, pencil.size(), count, "count"), largest);
    }
}
