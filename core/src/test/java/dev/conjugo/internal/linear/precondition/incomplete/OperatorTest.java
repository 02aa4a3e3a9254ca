package dev.conjugo.internal.linear.precondition.incomplete;

import static dev.conjugo.internal.linear.precondition.incomplete.Operators.approximation;
import static dev.conjugo.internal.linear.precondition.incomplete.Operators.dense;
import static dev.conjugo.internal.linear.precondition.incomplete.Operators.distance;
import static dev.conjugo.internal.linear.precondition.incomplete.Operators.inverse;
import static dev.conjugo.internal.linear.precondition.incomplete.Operators.sparse;
import static dev.conjugo.internal.linear.precondition.incomplete.Operators.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.relaxation.BlockJacobi;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Allocation;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;

/** What each preconditioner is as a matrix, against its definition in dense arithmetic. */
class OperatorTest {
    private static final CsrMatrix MESH = Problem.MESH2D.matrix(6);

    /** BᵀB and a little more, for a sparse random B: definite, but far from diagonally dominant. */
    private static Matrix gram(long seed, int n) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] b = new double[n][n];
        for (double[] row : b) {
            for (int k = 0; k < 3; k++) {
                row[random.nextInt(n)] = random.nextDouble(-1, 1);
            }
        }
        Matrix factor = Matrix.from2DArray(b);
        return factor.transpose().multiply(factor).transform((i, j, value) -> i == j ? value + 1e-3 : value);
    }

    @Property(seed = "41", tries = 40)
    void eachIsSymmetricAndPositiveDefinite(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int n) {
        LinearSystem a = stored(sparse(gram(seed, n)));
        for (String kind : List.of("JACOBI", "BLOCK_JACOBI", "SSOR", "CHEBYSHEV", "IC", "ICT")) {
            Matrix m =
                    dense(Preconditioners.factory(Preconditioning.valueOf(kind)).setUp(a, new Settings()), n);
            assertThat(distance(m.transpose(), m)).as(kind).isLessThan(1e-12);
            assertThat(Arrays.stream(Operators.eliminate(m.toDenseMatrix().toArray())))
                    .as(kind)
                    .allMatch(pivot -> pivot > 0);
        }
    }

    @Property(seed = "42", tries = 30)
    void withFullFillIctIsCholesky(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int n) {
        Matrix a = gram(seed, n);
        Matrix expected = a.withDecompositor(LinearAlgebra.CHOLESKY).decompose()[0];
        TriangularFactors factors = IncompleteCholesky.threshold(stored(sparse(a)), 0, n).factors;
        Matrix actual = a.transform(
                (i, j, value) -> (i == j ? 1 : factors.lower.get(i, j)) / Math.sqrt(factors.reciprocals[j]));
        assertThat(distance(actual, expected)).isLessThan(1e-10);
    }

    @Test
    void zeroFillAgreesWithTheMatrixOnItsPatternAndNowhereElse() {
        SplittableRandom random = new SplittableRandom(1);
        CsrMatrix unsymmetric = sparse(dense(MESH).transform((i, j, v) -> i == j ? 2 * v : random.nextInt(4) * v / 2));
        assertAgreesOnPattern(IncompleteCholesky.zeroFill(stored(MESH)), MESH);
        assertAgreesOnPattern(IncompleteLu.zeroFill(stored(unsymmetric)), unsymmetric);
        // A dense row in the middle is searched, where the others are read.
        CsrMatrix hub = hub(150, 110);
        assertAgreesOnPattern(IncompleteCholesky.zeroFill(stored(hub)), hub);
        assertAgreesOnPattern(IncompleteLu.zeroFill(stored(hub(150, 20))), hub(150, 20));
    }

    private static void assertAgreesOnPattern(PreparedPreconditioner inverse, CsrMatrix matrix) {
        Matrix a = dense(matrix);
        Matrix m = approximation(inverse, a.rows());
        assertThat(inverse.shift()).isZero();
        assertThat(distance(m.transform((i, j, value) -> a.get(i, j) == 0 ? 0 : value), a))
                .isLessThan(1e-12);
        assertThat(distance(m, a)).isGreaterThan(1e-4);
    }

    /** A path, and one row that is joined to all the others. */
    private static CsrMatrix hub(int n, int centre) {
        TripletBuilder builder = new TripletBuilder(n, n);
        double spoke = 1 / Math.sqrt(n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 4).add(i, centre, spoke).add(centre, i, spoke);
            if (i > 0) {
                builder.add(i, i - 1, -1).add(i - 1, i, -1);
            }
        }
        return builder.build();
    }

    /** A set-up that is quadratic in the dense row would take 10¹⁰ steps here. */
    @ParameterizedTest
    @ValueSource(ints = {0, 100_000, 199_999})
    void aDenseRowIsAffordableWhereverItIs(int centre) {
        CsrMatrix a = hub(200_000, centre);
        LinearSystem system = stored(a);
        double[] x = new SplittableRandom(2).doubles(a.rows(), -1, 1).toArray();
        double[] z = new double[a.rows()];
        for (PreparedPreconditioner inverse : List.of(
                IncompleteCholesky.zeroFill(system),
                IncompleteCholesky.threshold(system, 0, 2),
                IncompleteLu.zeroFill(system))) {
            inverse.apply(a.multiply(x), z);
            assertThat(IntStream.range(0, x.length).allMatch(i -> Math.abs(z[i] - x[i]) < 0.1))
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 1, 1.6})
    void ssorIsItsFormula(double omega) {
        Matrix a = dense(MESH);
        Matrix d = a.transform((i, j, value) -> i == j ? value : 0);
        Matrix left = a.transform((i, j, value) -> i > j ? omega * value : 0).add(d);
        Matrix m = left.multiply(inverse(d)).multiply(left.transpose()).divide(omega * (2 - omega));
        assertThat(distance(dense(new Ssor(stored(MESH), omega), a.rows()), inverse(m)))
                .isLessThan(1e-13);
    }

    @Test
    void blockJacobiInvertsDeclaredDetectedOrDefaultBlocks() {
        assertInvertsBlocks(MESH, 9, 9);
        assertInvertsBlocks(Problem.ELASTICITY3D.matrix(3), 0, 3);
        assertInvertsBlocks(Problem.POISSON2D.matrix(5), 0, 4);
    }

    private static void assertInvertsBlocks(CsrMatrix a, int declared, int size) {
        Matrix blocks = dense(a).transform((i, j, value) -> i / size == j / size ? value : 0);
        PreparedPreconditioner actual = new BlockJacobi(stored(a, declared, Executor.SERIAL));
        assertThat(distance(dense(actual, a.rows()), inverse(blocks))).isLessThan(1e-13);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 1.5, 3})
    void ictKeepsToItsLimitAndRefreshesOnItsPattern(double limit) {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(6);
        IncompleteCholesky ict = IncompleteCholesky.threshold(stored(a), 0, limit);
        Csr lower = ict.factors.lower;
        double allowed = limit * (a.nonzeros() + a.rows()) / 2;
        assertThat((double) lower.entries() + a.rows()).isBetween(0.9 * allowed, allowed);

        double[] values = lower.value().clone();
        Arrays.fill(lower.value(), Double.NaN);
        assertThat(((IncompleteCholesky) ict.refreshed(stored(a))).factors.lower)
                .isSameAs(lower);
        assertThat(lower.value()).containsExactly(values, within(1e-13));
    }

    @Test
    void aBarelyPositivePivotIsNotAccepted() {
        // Kershaw's pattern, with the diagonal d at which the last pivot of IC(0) has only just turned positive.
        double d = Math.sqrt(12) + 1e-6;
        Matrix a = Matrix.from2DArray(new double[][] {{d, -2, 0, 2}, {-2, d, -2, 0}, {0, -2, d, -2}, {2, 0, -2, d}});
        assertThat(d - 4 / d - 4 / (d - 4 / (d - 4 / d))).isBetween(1e-7, 1e-4);
        PreparedPreconditioner ic = IncompleteCholesky.zeroFill(stored(sparse(a)));
        assertThat(ic.shift()).isPositive();
        assertThat(dense(ic, 4).multiply(a).trace()).isLessThan(16);
    }

    @Test
    void iluReordersAroundHolesAndShiftsWhatIsLeft() {
        Matrix holed = Matrix.from2DArray(new double[][] {{0, 2, 0}, {1e-30, 1e-30, 3}, {5, 0, 0}});
        PreparedPreconditioner reordered = IncompleteLu.zeroFill(stored(sparse(holed)));
        assertThat(reordered.shift()).isZero();
        assertThat(distance(dense(reordered, 3).multiply(holed), Matrix.identity(3)))
                .isLessThan(1e-15);

        // Regular, but its second pivot is 0, or nearly.
        for (double pivot : new double[] {0, 1e-15}) {
            Matrix a = Matrix.from2DArray(new double[][] {{1, 1, 0}, {1, 1 + pivot, 1}, {0, 1, 1}});
            PreparedPreconditioner shifted = IncompleteLu.zeroFill(stored(sparse(a)));
            assertThat(shifted.shift()).isPositive();
            assertThat(distance(dense(shifted, 3).multiply(a), Matrix.identity(3)))
                    .isLessThan(0.01);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BLOCK_JACOBI", "SSOR", "CHEBYSHEV", "IC", "ICT", "ILU", "ILUT", "LU"})
    void applyingAllocatesNothing(Preconditioning kind) {
        PreparedPreconditioner inverse = Preconditioners.factory(kind).setUp(stored(MESH), new Settings());
        double[] r = MESH.diagonal();
        double[] z = new double[r.length];
        long least = Long.MAX_VALUE;
        // The JVM itself allocates now and then, when it links or recompiles.
        for (int round = 0; round < 5; round++) {
            long before = Allocation.bytesSoFar();
            inverse.apply(r, z);
            least = Math.min(least, Allocation.bytesSoFar() - before);
        }
        assertThat(least).isZero();
    }
}
