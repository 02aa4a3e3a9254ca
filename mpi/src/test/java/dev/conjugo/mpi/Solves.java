package dev.conjugo.mpi;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.assertj.core.data.Offset;

/** A rank's program. Its arguments are the threads, and then each rank's share of the rows. */
final class Solves {
    private final Communicator world;
    private final int threads;
    private final int[] shares;
    private int digest;

    Solves(Communicator world, int threads, int... shares) {
        this.world = world;
        this.threads = threads;
        this.shares = shares;
    }

    public static void main(String[] args) {
        int[] shares = Arrays.stream(args).skip(1).mapToInt(Integer::parseInt).toArray();
        try (Communicator world = Communicator.world()) {
            Solves solves = new Solves(world, Integer.parseInt(args[0]), shares);
            world.together(() -> {
                solves.everyPreconditioner();
                solves.multigrid();
                solves.unsymmetric();
                solves.singular();
                solves.nearRounding();
                solves.smallerThanTheJob();
                new AwkwardSystems(world, solves).run();
                return null;
            });
            if (world.rank() == 0) {
                System.out.println("passed " + solves.digest);
            }
        }
    }

    private static LinearSolverBuilder with(Preconditioning kind) {
        return LinearSolver.builder().preconditioner(kind).relativeTolerance(1e-10);
    }

    private void everyPreconditioner() {
        CsrMatrix a = Problem.SHUFFLED2D.matrix(8);
        for (Preconditioning kind : Preconditioning.values()) {
            if (kind != Preconditioning.CUSTOM) {
                Method method = Preconditioners.factory(kind).isSymmetric() ? Method.CG : Method.GMRES;
                // LU takes one iteration in one process, and across ranks is exact only on each rank's block.
                double more = Preconditioners.factory(kind).use() == Use.FEW_PRODUCTS
                        ? a.rows()
                        : kind == Preconditioning.JACOBI ? 1.05 : 10;
                compare(a, 1, with(kind).method(method), more);
            }
        }
        compare(a, 1, with(Preconditioning.JACOBI).method(Method.MINRES), 1.05);
    }

    private void multigrid() {
        compare(Problem.DIFFUSION3D.matrix(34), 1, with(Preconditioning.AMG), 1.6);
        // The ranks cut the strong direction, which must not make a level dense.
        DistributedMatrix thin = DistributedMatrix.generate(world, Problem.ANISOTROPIC3D, 18);
        SolveResult result = solve(with(Preconditioning.AMG), thin, noise((int) thin.rows()));
        assertThat(result.iterations()).isLessThan(20);
        assertThat(result.levels().stream().mapToLong(MultigridLevel::nonzeros).sum())
                .isLessThan(3 * thin.nonzeros());
        int size = 9;
        CsrMatrix a = Problem.ELASTICITY3D.matrix(size);
        double[] coordinates = Problem.ELASTICITY3D.coordinates(size);
        LinearSolverBuilder choices = with(Preconditioning.AMG);
        double[] b = noise(a.rows());
        SolveResult alone = choices.nodeCoordinates(3, coordinates).prepare(a).solve(b);
        DistributedMatrix distributed = distributed(a, 3);
        choices.nodeCoordinates(3, distributed.scatterVector(coordinates));
        assertMatches(distributed, solve(choices, distributed, b), alone, 1.6);
    }

    /** Each row also reaches one far to its right, so that halos go one way. */
    private void unsymmetric() {
        int n = 90;
        int[] rows = new int[3 * n];
        int[] columns = new int[3 * n];
        double[] values = new double[3 * n];
        for (int k = 0; k < 3 * n; k++) {
            rows[k] = k / 3;
            columns[k] = Math.min(n - 1, k / 3 + new int[] {0, 1, 40}[k % 3]);
            values[k] = k % 3 == 0 ? 3 : -1;
        }
        CsrMatrix a = CsrMatrix.fromTriplets(n, n, rows, columns, values);
        compare(a, 1, with(Preconditioning.JACOBI).method(Method.GMRES), 1.05);
        compare(a, 1, with(Preconditioning.ILU).method(Method.BICGSTAB), 10);
    }

    private void singular() {
        CsrMatrix grid = Problem.POISSON2D.matrix(46);
        int[] start = grid.rowPointers();
        double[] values = grid.values();
        for (int i = 0; i < grid.rows(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                values[k] = values[k] > 0 ? start[i + 1] - start[i] - 1 : -1;
            }
        }
        for (Preconditioning kind : List.of(Preconditioning.AMG, Preconditioning.IC)) {
            compare(grid.withValues(values), 1, with(kind).constantNullSpace(), 1.6);
        }
    }

    /** Tolerances on both sides of what doubles allow: a success must hold in exact arithmetic. */
    private void nearRounding() {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(4);
        DistributedMatrix distributed = distributed(a, 1);
        double[] b = noise(a.rows());
        for (double tolerance : new double[] {1e-14, 1e-15, 4e-16, 2e-16, 1e-18}) {
            SolveResult result = solve(with(Preconditioning.JACOBI).relativeTolerance(tolerance), distributed, b);
            double[] x = distributed.gatherVector(result.x());
            if (tolerance == 1e-14 || tolerance == 1e-18) {
                assertThat(result.status())
                        .isEqualTo(tolerance == 1e-14 ? SolveStatus.CONVERGED : SolveStatus.STAGNATED);
            }
            if (world.rank() == 0 && result.converged()) {
                assertThat(exactRelativeResidual(a, b, x)).isLessThanOrEqualTo(tolerance);
            }
        }
    }

    private static double exactRelativeResidual(CsrMatrix a, double[] b, double[] x) {
        double squares = 0;
        for (int i = 0; i < b.length; i++) {
            BigDecimal r = new BigDecimal(b[i]);
            for (int j = 0; j < b.length; j++) {
                r = r.subtract(new BigDecimal(a.get(i, j)).multiply(new BigDecimal(x[j])));
            }
            squares += r.doubleValue() * r.doubleValue();
        }
        return Math.sqrt(squares / Arrays.stream(b).map(v -> v * v).sum());
    }

    private void smallerThanTheJob() {
        CsrMatrix a = Problem.TRIDIAGONAL.matrix(2);
        for (Preconditioning kind : List.of(Preconditioning.AMG, Preconditioning.IC, Preconditioning.CHEBYSHEV)) {
            SolveResult alone = with(kind).prepare(a).solve(noise(2));
            for (DistributedMatrix distributed : List.of(
                    DistributedMatrix.generate(world, Problem.TRIDIAGONAL, 2),
                    DistributedMatrix.scatter(world, a, 1))) {
                assertMatches(distributed, solve(with(kind), distributed, noise(2)), alone, 2);
            }
        }
    }

    void compare(CsrMatrix a, int block, LinearSolverBuilder choices, double moreIterations) {
        double[] b = noise(a.rows());
        DistributedMatrix distributed = distributed(a, block);
        assertThat(distributed.nonzeros()).isEqualTo(a.nonzeros());
        assertThat(distributed.multiply(distributed.scatterVector(b)))
                .containsExactly(distributed.scatterVector(a.multiply(b)), Offset.offset(1e-12));
        SolveResult result = solve(choices, distributed, b);
        assertMatches(
                distributed, result, world.rank() == 0 ? choices.prepare(a).solve(b) : null, moreIterations);
    }

    SolveResult solve(LinearSolverBuilder choices, DistributedMatrix distributed, double[] b) {
        return DistributedSolver.prepare(choices.threads(threads), distributed).solve(distributed.scatterVector(b));
    }

    private void assertMatches(
            DistributedMatrix distributed, SolveResult result, SolveResult alone, double moreIterations) {
        String what = result.method() + " with " + result.preconditioner() + " on " + distributed.rows() + " rows";
        assertThat(result.status()).as(what).isEqualTo(SolveStatus.CONVERGED);
        assertThat(result.residualNorm()).isEqualTo(world.max(result.residualNorm()));
        double[] x = distributed.gatherVector(result.x());
        if (world.rank() == 0) {
            double largest = Arrays.stream(alone.x()).map(Math::abs).max().orElseThrow();
            double[] errors = new double[x.length];
            Arrays.setAll(errors, i -> Math.abs(x[i] - alone.x()[i]));
            assertThat(Arrays.stream(errors).max().orElseThrow()).as(what).isLessThan(1e-7 * largest);
            assertThat((double) result.iterations()).as(what).isLessThanOrEqualTo(moreIterations * alone.iterations());
            digest = 31 * digest + Arrays.hashCode(x);
        }
    }

    /** Cuts the rows by the shares, and gives each row's entries backwards. */
    DistributedMatrix distributed(CsrMatrix a, int block) {
        int total = Arrays.stream(shares).sum();
        int before = Arrays.stream(shares, 0, world.rank()).sum();
        int from = a.rows() / block * before / total * block;
        int to = a.rows() / block * (before + shares[world.rank()]) / total * block;
        int[] start = a.rowPointers();
        int[] allColumns = a.columnIndices();
        double[] allValues = a.values();
        int[] pointers =
                Arrays.stream(start, from, to + 1).map(k -> k - start[from]).toArray();
        long[] columns = new long[start[to] - start[from]];
        double[] values = new double[columns.length];
        for (int i = from, at = 0; i < to; i++) {
            for (int k = start[i + 1] - 1; k >= start[i]; k--) {
                columns[at] = allColumns[k];
                values[at++] = allValues[k];
            }
        }
        return DistributedMatrix.fromRows(world, pointers, columns, values);
    }

    private static double[] noise(int length) {
        return new Random(length).doubles(length, -1, 1).toArray();
    }
}
