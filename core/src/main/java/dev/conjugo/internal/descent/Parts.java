package dev.conjugo.internal.descent;

import dev.conjugo.internal.direction.Coordinate;
import dev.conjugo.internal.direction.Direction;
import dev.conjugo.internal.direction.LimitedMemory;
import dev.conjugo.internal.direction.Newton;
import dev.conjugo.internal.direction.NonlinearCg;
import dev.conjugo.internal.direction.QuasiNewton;
import dev.conjugo.internal.direction.Steepest;
import dev.conjugo.internal.hessian.CsrHessian;
import dev.conjugo.internal.hessian.Elimination;
import dev.conjugo.internal.hessian.FullHessian;
import dev.conjugo.internal.hessian.Hessian;
import dev.conjugo.internal.hessian.KrylovSystems;
import dev.conjugo.internal.hessian.MatrixFreeHessian;
import dev.conjugo.internal.hessian.NewtonSystem;
import dev.conjugo.internal.hessian.SecondDerivatives;
import dev.conjugo.internal.hessian.ShiftedCholesky;
import dev.conjugo.internal.hessian.Work;
import dev.conjugo.internal.objective.Evaluator;
import dev.conjugo.internal.search.Backtracking;
import dev.conjugo.internal.search.Bracketing;
import dev.conjugo.internal.search.ExactSearch;
import dev.conjugo.internal.search.GoldenSection;
import dev.conjugo.internal.search.Search;
import dev.conjugo.internal.search.UnitStep;
import dev.conjugo.internal.space.ParallelMatrix;
import dev.conjugo.internal.space.VectorSpace;
import dev.conjugo.minimize.DescentMethod;
import dev.conjugo.minimize.LineSearch;

/** Makes the line search and the direction rule that the options name. */
final class Parts {
    private Parts() {}

    /** Returns the elements that the method's longest pass reads, which decides whether threads pay. */
    static long work(Options options, int n) {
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

    static Search search(Options options) {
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

    static Direction direction(Options options, VectorSpace space, Evaluator evaluator, Work work) {
        return switch (options.method) {
            case STEEPEST -> new Steepest(space);
            case COORDINATE -> new Coordinate(space);
            case NEWTON, DAMPED_NEWTON, MODIFIED_NEWTON, NEWTON_CG ->
                new Newton(space, newtonSystem(options, space, evaluator, work), options.lineSearch != null);
            case SR1, DFP, BFGS -> new QuasiNewton(space, options.method);
            case LBFGS -> new LimitedMemory(space, options.memory);
            default ->
                new NonlinearCg(space, options.method, options.restartPeriod(space.size()), options.restartsByPowell());
        };
    }

    private static NewtonSystem newtonSystem(Options options, VectorSpace space, Evaluator evaluator, Work work) {
        DescentMethod method = options.method;
        Hessian hessian = hessian(options, space, evaluator, work);
        if (method == DescentMethod.NEWTON_CG) {
            return KrylovSystems.truncated(space, hessian);
        }
        boolean modified = method == DescentMethod.MODIFIED_NEWTON;
        if (hessian instanceof CsrHessian sparse) {
            return modified ? KrylovSystems.shifted(space, sparse) : KrylovSystems.exact(space, sparse);
        }
        FullHessian full =
                hessian instanceof FullHessian given ? given : FullHessian.fromProducts(space, method, hessian, work);
        return modified ? new ShiftedCholesky(space, full) : new Elimination(space, full);
    }

    private static Hessian hessian(Options options, VectorSpace space, Evaluator evaluator, Work work) {
        SecondDerivatives given = options.secondDerivatives;
        if (given instanceof SecondDerivatives.Sparse sparse) {
            return new CsrHessian(space, sparse, options.preconditioning, work);
        }
        if (given instanceof SecondDerivatives.Dense dense) {
            return FullHessian.given(space, options.method, dense.hessian(), work);
        }
        return new MatrixFreeHessian(
                space, evaluator, given instanceof SecondDerivatives.Products p ? p.product() : null, work);
    }
}
