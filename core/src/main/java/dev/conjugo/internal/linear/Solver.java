package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.krylov.BiCgStab;
import dev.conjugo.internal.linear.krylov.ConjugateGradient;
import dev.conjugo.internal.linear.krylov.Gmres;
import dev.conjugo.internal.linear.krylov.IterationControl;
import dev.conjugo.internal.linear.krylov.KrylovMethod;
import dev.conjugo.internal.linear.krylov.Minres;
import dev.conjugo.internal.linear.krylov.SteepestDescent;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.stopping.Cancellation;
import dev.conjugo.internal.linear.stopping.Progress;
import dev.conjugo.internal.linear.stopping.ResidualReplacement;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.SolutionBasis;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.SolveResult;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A prepared solver on any {@link LinearSystem}. Its caller checks the arguments and closes the team after each call. */
public final class Solver {
    /** Right-hand sides solved in step. More would share little more of the matrix's traffic, and each costs memory. */
    private static final int BATCH = 8;

    private final Settings settings;
    private final LinearSystem system;
    private final KrylovMethod method;
    private final Cancellation cancellation;
    private final PreconditionerChoice choice;
    private final @Nullable SolutionBasis earlier;
    private final List<ResidualReplacement> refinements = new ArrayList<>();
    private long setupNanos;

    /** Completes a set-up that began at {@code startNanos}. */
    public Solver(Settings settings, LinearSystem system, long startNanos) {
        VectorSpace space = system.space();
        this.settings = settings;
        this.system = system;
        this.choice = new PreconditionerChoice(settings, system);
        this.method = switch (settings.method) {
            case CG -> new ConjugateGradient(space, false);
            case FLEXIBLE_CG -> new ConjugateGradient(space, true);
            case STEEPEST -> new SteepestDescent(space, settings.fixedStep);
            case MINRES -> new Minres(space);
            case BICGSTAB -> new BiCgStab(space);
            case GMRES -> new Gmres(space, (int) Math.max(1, Math.min(settings.restart, system.rows())));
        };
        this.cancellation = new Cancellation(space.ranks());
        this.earlier =
                settings.rememberedSolutions > 0 ? new SolutionBasis(system, settings.rememberedSolutions) : null;
        this.setupNanos = System.nanoTime() - startNanos;
    }

    public LinearSystem system() {
        return system;
    }

    public PreconditionerChoice preconditioner() {
        return choice;
    }

    /** Follows a change of the system's values that began at {@code startNanos}. */
    public void matrixChanged(long startNanos) {
        if (earlier != null) {
            earlier.matrixChanged();
        }
        setupNanos = System.nanoTime() - startNanos;
    }

    /** Solves for each b from the guess in its x, which receives the solution. */
    public List<SolveResult> solve(double[][] b, double[][] x) {
        cancellation.clear();
        List<SolveResult> results = new ArrayList<>();
        for (int first = 0; first < b.length; first += BATCH) {
            long start = System.nanoTime() - setupNanos;
            List<ResidualReplacement> batch = batch(Math.min(BATCH, b.length - first));
            for (int c = 0; c < batch.size(); c++) {
                batch.get(c).begin(b[first + c], x[first + c], earlier);
            }
            runCycles(batch);
            for (int c = 0; c < batch.size(); c++) {
                batch.get(c).finish(x[first + c], earlier);
            }
            double seconds = (System.nanoTime() - setupNanos - start) * 1e-9;
            for (int c = 0; c < batch.size(); c++) {
                results.add(result(batch.get(c), x[first + c], seconds / batch.size()));
            }
        }
        return List.copyOf(results);
    }

    private List<ResidualReplacement> batch(int size) {
        while (refinements.size() < size) {
            Progress progress = new Progress(settings, system.rows(), cancellation, choice);
            refinements.add(new ResidualReplacement(settings, system, progress));
        }
        return refinements.subList(0, size);
    }

    private void runCycles(List<ResidualReplacement> batch) {
        List<ResidualReplacement> running = new ArrayList<>();
        List<IterationControl> cycles = new ArrayList<>();
        while (true) {
            running.clear();
            cycles.clear();
            for (int c = 0; c < batch.size(); c++) {
                if (batch.get(c).beginCycle()) {
                    running.add(batch.get(c));
                    cycles.add(batch.get(c).progress());
                }
            }
            if (running.isEmpty()) {
                return;
            }
            long start = System.nanoTime();
            if (choice.changeIfWanted()) {
                setupNanos += System.nanoTime() - start;
            }
            method.iterate(system.operator(), system.nullSpace().around(choice.inverse()), cycles);
            for (int c = 0; c < running.size(); c++) {
                running.get(c).endCycle();
            }
        }
    }

    private SolveResult result(ResidualReplacement done, double[] x, double solveSeconds) {
        Progress progress = done.progress();
        PreparedPreconditioner inverse = choice.inverse();
        return new Result(
                done.status(),
                x,
                progress.iterations(),
                done.residualNorm(),
                done.relativeResidual(),
                progress.history(),
                progress.lanczos(),
                progress.energyErrorEstimate(),
                done.removedFraction(),
                system.indefiniteness(),
                settings.method,
                choice.kind(),
                choice.reason(),
                inverse.shift(),
                inverse.levels(),
                system.layout(),
                system.space().engine().kernels().name(),
                system.space().engine().executor().workers(),
                setupNanos * 1e-9,
                solveSeconds);
    }
}
