package dev.conjugo;

import static dev.conjugo.Plates.error;
import static dev.conjugo.Plates.everySolver;
import static dev.conjugo.Plates.insulated;
import static dev.conjugo.Plates.mapped;
import static dev.conjugo.Plates.vector;
import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.dense;
import static dev.conjugo.Systems.diagonal;
import static dev.conjugo.Systems.dot;
import static dev.conjugo.Systems.energyNorm;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.minus;
import static dev.conjugo.Systems.norm;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.randomSpd;
import static dev.conjugo.Systems.relativeResidual;
import static dev.conjugo.Systems.scaled;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Singular systems, with and without a declared null space. */
class SingularTest {
    /** Unconnected pieces in a random order: floating graphs, single empty rows, and graphs held to the ground. */
    private static final class Pieces {
        final int[] piece;
        final boolean[] floats;
        final CsrMatrix a;

        Pieces(long seed) {
            SplittableRandom random = new SplittableRandom(seed);
            int n = random.nextInt(6, 40);
            floats = new boolean[random.nextInt(2, 7)];
            piece = IntStream.range(0, n)
                    .map(i -> i < floats.length ? i : random.nextInt(1, floats.length))
                    .toArray();
            TripletBuilder builder = new TripletBuilder(n, n);
            for (int p = 0; p < floats.length; p++) {
                floats[p] = p == 0 || random.nextInt(3) > 0;
                int[] members = members(p);
                builder.add(p, p, floats[p] ? 0 : 1);
                for (int k = 1; k < 2 * members.length - 1; k++) {
                    int i = members[(k + 1) / 2];
                    int j = members[random.nextInt((k + 1) / 2)];
                    double w = random.nextDouble(0.5, 2);
                    builder.add(i, i, w).add(j, j, w).add(i, j, -w).add(j, i, -w);
                }
            }
            // A stored zero joins nothing.
            a = builder.add(0, 1, 0).add(1, 0, 0).build();
        }

        int[] members(int p) {
            return IntStream.range(0, piece.length).filter(i -> piece[i] == p).toArray();
        }

        double[] withoutMeans(double[] v) {
            return vector(
                    v.length,
                    i -> v[i]
                            - (floats[piece[i]]
                                    ? Arrays.stream(members(piece[i]))
                                            .mapToDouble(j -> v[j])
                                            .average()
                                            .orElseThrow()
                                    : 0));
        }

        /** Grounding one unknown of each floating piece picks a solution of the consistent system. */
        double[] leastSquares(double[] b) {
            CsrMatrix grounded = mapped(a, false, (i, j, v) -> i == j && i < floats.length && floats[i] ? v + 1 : v);
            return withoutMeans(PreciseSolve.of(grounded, withoutMeans(b)));
        }
    }

    @Test
    void randomPiecesAreSolvedDeclaredOrNot() {
        for (int seed = 0; seed < 12; seed++) {
            Pieces pieces = new Pieces(seed);
            double[] b = random(seed, pieces.piece.length);
            double[] exact = pieces.leastSquares(b);
            double outOfReach = norm(minus(b, pieces.withoutMeans(b))) / norm(b);
            everySolver().forEach((name, builder) -> {
                LinearSolver undeclared = builder.prepare(pieces.a);
                SolveResult consistent = undeclared.solve(pieces.withoutMeans(b));
                assertThat(consistent.converged())
                        .as(name + ": " + consistent.message())
                        .isTrue();
                assertThat(error(consistent.x(), exact)).as(name).isLessThan(1e-5);

                SolveResult inconsistent = undeclared.solve(b);
                assertThat(inconsistent.status()).as(name).isEqualTo(SolveStatus.STAGNATED);
                assertThat(inconsistent.inconsistency().orElseThrow()).as(name).isCloseTo(outOfReach, within(1e-9));
                assertThat(inconsistent.message()).contains("inconsistent", "least-squares", "constantNullSpace()");
                assertThat(error(inconsistent.x(), exact)).as(name).isLessThan(1e-5);

                SolveResult declared =
                        builder.constantNullSpace().prepare(pieces.a).solve(b);
                assertThat(declared.converged())
                        .as(name + ": " + declared.message())
                        .isTrue();
                assertThat(declared.removedFraction()).isCloseTo(outOfReach, within(1e-12));
                assertThat(error(declared.x(), exact)).as(name).isLessThan(1e-5);
            });
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {128, 150, 200})
    void aNeumannProblemConvergesUnderAutoWithNothingDeclared(int side) {
        CsrMatrix a = insulated(side);
        double[] noise = random(side, a.rows());
        double mean = Arrays.stream(noise).average().orElseThrow();
        double[] b = vector(a.rows(), i -> noise[i] - mean);
        SolveResult result = Conjugo.solve(a, b);
        assertThat(result.converged()).as(result.message()).isTrue();
        assertThat(result.preconditioner()).isEqualTo(Preconditioning.AMG);
        assertThat(relativeResidual(a, b, result.x())).isLessThanOrEqualTo(1e-8);
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void anEmptyRowLeavesItsPartOfB(Method method) {
        SolveResult result =
                LinearSolver.builder().method(method).prepare(diagonal(2, 0, 5)).solve(ones(3));
        assertThat(result.x()).containsExactly(new double[] {0.5, 0, 0.2}, within(1e-9));
        assertThat(result.inconsistency().orElseThrow()).isCloseTo(Math.sqrt(1.0 / 3), within(1e-12));
        assertThat(result.message()).doesNotContain("your");
    }

    /** Gᵀ G for a G of half as many rows, so that the null space is large and nothing in the rows shows it. */
    private static CsrMatrix halfRank(CsrMatrix g) {
        TripletBuilder builder = new TripletBuilder(g.columns(), g.columns());
        for (int r = 0; r < g.rows(); r += 2) {
            for (int i = 0; i < g.columns(); i++) {
                for (int j = 0; j < g.columns() && g.get(r, i) != 0; j++) {
                    builder.add(i, j, g.get(r, i) * g.get(r, j));
                }
            }
        }
        return mapped(builder.build(), false, (i, j, v) -> v);
    }

    private static List<CsrMatrix> withHiddenNullSpaces() {
        double[] noise = random(5, 400);
        return List.of(
                mapped(insulated(20), false, (i, j, v) -> v * ((1.5 + noise[i]) * (1.5 + noise[j]))),
                halfRank(randomSpd(2, 60, 1)));
    }

    @Test
    void aHiddenNullSpaceIsFoundEarlyAndMinresGivesLeastSquares() {
        for (CsrMatrix a : withHiddenNullSpaces()) {
            double[] b = vector(a.rows(), i -> 1 + Math.sin(i));
            SolveResult minres =
                    LinearSolver.builder().method(Method.MINRES).prepare(a).solve(b);
            double[] r = minus(b, a.multiply(minres.x()));
            assertThat(minres.message()).contains("inconsistent", "least-squares");
            assertThat(norm(a.multiply(r))).isLessThan(1e-6 * norm(a.multiply(b)));
            assertThat(minres.inconsistency().orElseThrow()).isCloseTo(norm(r) / norm(b), within(1e-6));
            assertThat(minres.iterations()).isLessThan(1000);

            for (Preconditioning kind :
                    List.of(Preconditioning.AUTO, Preconditioning.NONE, Preconditioning.IC, Preconditioning.AMG)) {
                LinearSolver solver =
                        LinearSolver.builder().preconditioner(kind).prepare(a);
                SolveResult cg = solver.solve(b);
                assertThat(cg.inconsistency().orElseThrow())
                        .as(kind.name())
                        .isBetween(1e-3, 1.0001 * norm(r) / norm(b));
                assertThat(cg.iterations()).isLessThan(1000);
                assertThat(solver.solve(a.multiply(b)).converged())
                        .as(kind.name())
                        .isTrue();
            }
        }
    }

    @Test
    void aFailedSolveIsNeverWorseThanItsGuess() {
        List<CsrMatrix> matrices = new ArrayList<>(withHiddenNullSpaces().subList(1, 2));
        matrices.add(altered(Problem.POISSON2D.matrix(6), 1, -1.5, 0));
        matrices.add(dense(new double[] {1, 1}, new double[] {1, 1}));
        for (CsrMatrix a : matrices) {
            double[] b = vector(a.rows(), i -> 1 + Math.sin(i));
            double[] guess = scaled(0.01, random(7, a.rows()));
            everySolver().forEach((name, builder) -> {
                SolveResult result = builder.prepare(a).solve(b, guess.clone());
                assertThat(relativeResidual(a, b, result.x()))
                        .as(name + ": " + result.message())
                        .isLessThanOrEqualTo(relativeResidual(a, b, guess) * (1 + 1e-12));
            });
        }
    }

    @Test
    void cgThatIsCutShortKeepsItsIterateAndSaysWhyThatIsBetter() {
        CsrMatrix a = Problem.POISSON2D.matrix(30);
        double[] exact = Conjugo.solve(a, ones(900)).x();
        SolveResult result = jacobi().maxIterations(7).prepare(a).solve(ones(900));
        assertThat(result.relativeResidual()).isGreaterThan(1);
        assertThat(energyNorm(a, minus(result.x(), exact))).isLessThan(0.6 * energyNorm(a, exact));
        assertThat(result.message()).contains("nearer the solution");
    }

    @Test
    void columnsThatSumToZeroShowAnUnsymmetricSystemInconsistent() {
        CsrMatrix skewed = mapped(insulated(10), false, (i, j, v) -> i < j ? 2 * v : i > j ? v : 0);
        double[] sums = skewed.transpose().multiply(ones(100));
        CsrMatrix a = mapped(insulated(10), false, (i, j, v) -> i == j ? -sums[i] : skewed.get(i, j));
        double[] b = vector(100, i -> 1 + Math.sin(i));
        SolveResult result =
                LinearSolver.builder().method(Method.AUTO).prepare(a).solve(b);
        assertThat(result.inconsistency().orElseThrow()).isCloseTo(dot(b, ones(100)) / 10 / norm(b), within(1e-7));
        assertThat(LinearSolver.builder()
                        .method(Method.GMRES)
                        .prepare(a.transpose())
                        .solve(b)
                        .message())
                .contains("singular", "inconsistent");
    }

    @Test
    void aFloatingBodyOfHighContrastIsRightInItsSoftPart() {
        int n = 60;
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int i = 1; i < n; i++) {
            double w = i < n / 2 ? 0x1p40 : 1;
            builder.add(i, i, w).add(i - 1, i - 1, w).add(i, i - 1, -w).add(i - 1, i, -w);
        }
        CsrMatrix a = builder.build();
        double[] x = vector(n, i -> (i * i % 7) - 2.0);
        double mean = Arrays.stream(x).average().orElseThrow();
        for (LinearSolverBuilder choices : List.of(jacobi(), jacobi().constantNullSpace())) {
            SolveResult result = choices.prepare(a).solve(a.multiply(x));
            assertThat(result.converged()).as(result.message()).isTrue();
            assertThat(error(result.x(), vector(n, i -> x[i] - mean))).isLessThan(1e-5);
        }
    }
}
