package dev.conjugo.internal.minimize;

import dev.conjugo.internal.minimize.bounds.Box;
import dev.conjugo.internal.minimize.direction.BoundedLimitedMemory;
import dev.conjugo.internal.minimize.direction.Coordinate;
import dev.conjugo.internal.minimize.direction.Direction;
import dev.conjugo.internal.minimize.direction.LimitedMemory;
import dev.conjugo.internal.minimize.direction.Newton;
import dev.conjugo.internal.minimize.direction.NonlinearCg;
import dev.conjugo.internal.minimize.direction.QuasiNewton;
import dev.conjugo.internal.minimize.direction.Steepest;
import dev.conjugo.internal.minimize.hessian.CsrHessian;
import dev.conjugo.internal.minimize.hessian.FullHessian;
import dev.conjugo.internal.minimize.hessian.GaussianElimination;
import dev.conjugo.internal.minimize.hessian.Hessian;
import dev.conjugo.internal.minimize.hessian.HessianCounts;
import dev.conjugo.internal.minimize.hessian.KrylovSystems;
import dev.conjugo.internal.minimize.hessian.MatrixFreeHessian;
import dev.conjugo.internal.minimize.hessian.NewtonSystem;
import dev.conjugo.internal.minimize.hessian.SecondDerivatives;
import dev.conjugo.internal.minimize.hessian.ShiftedCholesky;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.search.Backtracking;
import dev.conjugo.internal.minimize.search.Bracketing;
import dev.conjugo.internal.minimize.search.ExactSearch;
import dev.conjugo.internal.minimize.search.GoldenSection;
import dev.conjugo.internal.minimize.search.StepSizeRule;
import dev.conjugo.internal.minimize.search.UnitStep;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.LineSearch;
import org.jspecify.annotations.Nullable;

/** Makes the line search and the direction rule that the options name. */
final class DescentFactory {
    private DescentFactory() {}

    /** Returns the elements that the method's longest pass reads, which decides whether threads pay. */
    static long work(DescentOptions options, int n) {
        return switch (options.method) {
            case SR1, DFP, BFGS -> (long) n * n;
            case LBFGS -> (long) n * Math.min(options.memory, 4);
            case NEWTON, DAMPED_NEWTON, MODIFIED_NEWTON, NEWTON_CG ->
                options.secondDerivatives instanceof SecondDerivatives.Sparse sparse
                        ? ParallelMatrix.work(sparse.pattern())
                        : n;
            default -> n;
        };
    }

    static StepSizeRule search(DescentOptions options) {
        LineSearch kind = options.lineSearch;
        if (kind == null) {
            return new UnitStep();
        }
        return switch (kind) {
            case ARMIJO, EXTENDED_ARMIJO ->
                new Backtracking(
                        kind == LineSearch.EXTENDED_ARMIJO,
                        options.interpolation,
                        options.c1,
                        options.backtrackingFactor);
            case GOLDSTEIN, WOLFE, STRONG_WOLFE, APPROXIMATE_WOLFE, SAFEGUARDED_WOLFE ->
                new Bracketing(kind, options.interpolation, options.c1, options.c2);
            case EXACT -> new ExactSearch();
            case GOLDEN_SECTION -> new GoldenSection();
        };
    }

    /** Returns the direction rule. The Newton methods, and only they, have a Hessian. */
    static Direction direction(
            DescentOptions options,
            VectorSpace space,
            Evaluator evaluator,
            @Nullable Hessian hessian,
            HessianCounts counts) {
        Box box = evaluator.box();
        if (box != null) {
            return new BoundedLimitedMemory(space, evaluator, box, options.memory);
        }
        if (hessian != null) {
            return new Newton(space, newtonSystem(options.method, space, hessian, counts), options.lineSearch != null);
        }
        return switch (options.method) {
            case STEEPEST -> new Steepest(space);
            case COORDINATE -> new Coordinate(space);
            case SR1, DFP, BFGS -> new QuasiNewton(space, options.method);
            case LBFGS -> new LimitedMemory(space, options.memory);
            default ->
                new NonlinearCg(space, options.method, options.restartPeriod(space.size()), options.restartsByPowell());
        };
    }

    private static NewtonSystem newtonSystem(
            DescentMethod method, VectorSpace space, Hessian hessian, HessianCounts counts) {
        if (method == DescentMethod.NEWTON_CG) {
            return KrylovSystems.truncated(space, hessian);
        }
        boolean modified = method == DescentMethod.MODIFIED_NEWTON;
        if (hessian instanceof CsrHessian sparse) {
            return modified ? KrylovSystems.shifted(space, sparse) : KrylovSystems.exact(space, sparse);
        }
        FullHessian full =
                hessian instanceof FullHessian given ? given : FullHessian.fromProducts(space, method, hessian, counts);
        return modified ? new ShiftedCholesky(space, full) : new GaussianElimination(space, full);
    }

    static Hessian hessian(DescentOptions options, VectorSpace space, Evaluator evaluator, HessianCounts counts) {
        SecondDerivatives given = options.secondDerivatives;
        if (given instanceof SecondDerivatives.Sparse sparse) {
            return new CsrHessian(space, sparse, options.preconditioning, counts);
        }
        if (given instanceof SecondDerivatives.Dense dense) {
            return FullHessian.given(space, options.method, dense.hessian(), counts);
        }
        return new MatrixFreeHessian(
                space, evaluator, given instanceof SecondDerivatives.Products p ? p.product() : null, counts);
    }
}
