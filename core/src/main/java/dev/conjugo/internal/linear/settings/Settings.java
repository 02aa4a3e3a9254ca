package dev.conjugo.internal.linear.settings;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioner;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveIterate;
import dev.conjugo.linear.SolveMonitor;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A builder's choices, each valid by itself. A solver works from a copy, and nobody changes the arrays. */
public final class Settings implements Cloneable {
    public Method method = Method.CG;
    public double relativeTolerance = 1e-8;
    public double absoluteTolerance;
    public double energyTolerance;
    public boolean equilibrate = true;

    /** Negative for the default, which depends on the size. */
    public long maxIterations = -1;

    public int restart = 50;
    public double fixedStep;
    public int rememberedSolutions;

    public Preconditioning preconditioning = Preconditioning.AUTO;
    public @Nullable Preconditioner custom;
    public double relaxation = 1;
    public int chebyshevDegree = 4;
    public double dropTolerance = 1e-3;
    public double fillLimit = 3;

    /** 0 if not declared. */
    public int blockSize;

    public List<double[]> nearNullSpace = List.of();
    public boolean constantNullSpace;
    public List<double[]> nullSpace = List.of();
    public double @Nullable [] operatorDiagonal;

    /** 0 for the default. */
    public int threads;

    public @Nullable ForkJoinPool pool;
    public boolean vectorKernels = true;
    public @Nullable SolveMonitor monitor;
    public @Nullable Predicate<SolveIterate> watcher;
    public boolean recordHistory;

    /** The solves that {@code AUTO} may spread a set-up over. */
    public int expectedSolves = 1;

    public ForkJoinExecutor newExecutor() {
        return new ForkJoinExecutor(threads > 0 ? threads : ForkJoinExecutor.defaultThreads(pool), pool);
    }

    public Kernels kernels() {
        return vectorKernels ? Kernels.fastest() : Kernels.SCALAR;
    }

    public long iterationLimit(long size) {
        return maxIterations >= 0 ? maxIterations : defaultIterationLimit(size);
    }

    public static long defaultIterationLimit(long size) {
        return Math.max(10 * size, 10_000);
    }

    /** Returns a copy, or refuses choices that contradict each other. */
    public Settings checkedCopy() {

        require(
                energyTolerance == 0 || method == Method.CG || method == Method.FLEXIBLE_CG,
                "energyTolerance needs the method CG or FLEXIBLE_CG");
        require(fixedStep == 0 || method == Method.STEEPEST, "fixedStep needs the method STEEPEST");
        require(
                fixedStep == 0 || preconditioning != Preconditioning.AUTO,
                "fixedStep depends on the preconditioner, so choose one: NONE for a step of 2/(λmin + λmax) of A");
        require(
                rememberedSolutions == 0 || method.needsDefiniteness(),
                "rememberSolutions needs a method for positive definite matrices");
        try {
            return (Settings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
