package dev.conjugo;

import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.random;
import static dev.conjugo.Systems.relativeResidual;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.internal.linear.precondition.Requirement;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveMonitor;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Undeclared;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Random histories of one solver. Each result is checked against the matrix last accepted, and against a twin that is
 * spared the mishaps: it sees no refused refresh, and is cancelled where the solver's monitor throws.
 */
class SolverHistoryTest {
    /** The first is large enough for {@code AUTO} to move to multigrid, and the second small enough for ICT. */
    private static final List<CsrMatrix> PATTERNS =
            List.of(Problem.POISSON2D.matrix(72), Problem.MESH2D.matrix(45), Problem.ELASTICITY3D.matrix(6));

    private static final List<Method> METHODS =
            List.of(Method.CG, Method.CG, Method.FLEXIBLE_CG, Method.MINRES, Method.BICGSTAB);

    @SuppressWarnings("StaticAssignmentOfThrowable") // Only its identity matters.
    private static final IOException FAILURE = new IOException("the host's own");

    @Property(seed = "11", tries = 120, shrinking = ShrinkingMode.OFF)
    void everySolveAnswersForTheMatrixLastAccepted(@ForAll long seed) {
        History history = new History(new SplittableRandom(seed));
        for (int step = 0; step < 16; step++) {
            history.step();
        }
        history.solve(Mishap.NONE);
    }

    private enum Mishap {
        NONE,
        CANCELLATION,
        EXCEPTION,
        INTERRUPTION
    }

    /** A monitor that ends the solve at one iteration. */
    private static final class Trap implements SolveMonitor {
        long at = -1;
        boolean throwing;

        @Override
        public boolean proceed(long iteration, double relativeResidual) {
            Undeclared.throwIf(iteration == at && throwing, FAILURE);
            return iteration != at;
        }
    }

    private static final class History {
        private final SplittableRandom random;
        private final CsrMatrix pattern;
        private final Method method;
        private final Preconditioning kind;
        private final boolean remembers;
        private final Trap trap = new Trap();
        private final LinearSolver solver;
        private final LinearSolver twin;
        private CsrMatrix accepted;
        /** Whether the matrix is definite, and the preconditioner was not kept from an indefinite one. */
        private boolean mustConverge = true;

        History(SplittableRandom random) {
            this.random = random;
            this.pattern = pick(PATTERNS);
            Preconditioning picked = pick(List.of(Preconditioning.values()));
            this.kind = picked == Preconditioning.CUSTOM || random.nextInt(4) == 0 ? Preconditioning.AUTO : picked;
            this.method = Preconditioners.factory(kind).isSymmetric() ? pick(METHODS) : Method.BICGSTAB;
            this.remembers = method.needsDefiniteness() && random.nextInt(4) == 0;
            this.accepted = definite();
            LinearSolverBuilder builder = LinearSolver.builder()
                    .method(method)
                    .preconditioner(kind)
                    .rememberSolutions(remembers ? 3 : 0)
                    .monitor(trap)
                    .maxIterations(3000);
            this.solver = builder.prepare(accepted);
            this.twin = builder.prepare(accepted);
        }

        private <T> T pick(List<T> choices) {
            return choices.get(random.nextInt(choices.size()));
        }

        /** Some are symmetric only to rounding, which takes another layout, and some are like a mass matrix. */
        private CsrMatrix definite() {
            double scale = random.nextDouble(0.2, 5);
            return altered(
                    pattern,
                    scale,
                    random.nextInt(4) == 0 ? scale * pattern.get(0, 0) : 0,
                    random.nextInt(4) == 0 ? 1e-14 * scale * pattern.get(0, 0) : 0);
        }

        void step() {
            Refresh mode = pick(List.of(Refresh.values()));
            switch (random.nextInt(10)) {
                case 0, 1, 2 -> solve(Mishap.NONE);
                case 3, 4, 5 -> solve(pick(List.of(Mishap.CANCELLATION, Mishap.EXCEPTION, Mishap.INTERRUPTION)));
                case 6, 7 -> refresh(definite(), mode, random.nextInt(5) == 0);
                case 8 -> refreshToNegative(mode);
                default -> {
                    boolean skewed = method.needsSymmetry() && random.nextBoolean();
                    assertRefused(
                            skewed ? altered(pattern, 1, 0, pattern.get(0, 0)) : Problem.POISSON2D.matrix(5), mode);
                }
            }
        }

        private void refresh(CsrMatrix next, Refresh mode, boolean interrupted) {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
            solver.refresh(next, mode);
            twin.refresh(next, mode);
            assertThat(Thread.interrupted()).isEqualTo(interrupted);
            mustConverge = next.get(0, 0) > 0 && (mustConverge || mode == Refresh.REBUILD);
            accepted = next;
        }

        private void refreshToNegative(Refresh mode) {
            CsrMatrix negative = altered(pattern, -1, 0, 0);
            if (method.needsDefiniteness() || !Preconditioners.factory(kind).requires(Requirement.POSITIVE_DIAGONAL)) {
                refresh(negative, mode, false);
            } else {
                assertRefused(negative, mode == Refresh.KEEP ? Refresh.NUMBERS : mode);
            }
        }

        private void assertRefused(CsrMatrix next, Refresh mode) {
            assertThatIllegalArgumentException().isThrownBy(() -> solver.refresh(next, mode));
        }

        void solve(Mishap mishap) {
            double[][] b = new double[random.nextInt(4) == 0 ? 3 : 1][];
            Arrays.setAll(b, c -> random(random.nextLong(), pattern.rows()));
            trap.at = mishap == Mishap.CANCELLATION || mishap == Mishap.EXCEPTION ? 1L << random.nextInt(8) : -1;
            trap.throwing = false;
            if (mishap == Mishap.INTERRUPTION) {
                Thread.currentThread().interrupt();
            }
            List<SolveResult> expected = twin.solveAll(b);
            trap.throwing = mishap == Mishap.EXCEPTION;
            List<SolveResult> results;
            try {
                results = solver.solveAll(b);
            } catch (Exception e) {
                assertThat(e).isSameAs(FAILURE);
                return;
            } finally {
                Thread.interrupted();
            }
            for (int c = 0; c < b.length; c++) {
                SolveResult result = results.get(c);
                double truth = relativeResidual(accepted, b[c], result.x());
                assertThat(result.relativeResidual()).isCloseTo(truth, within(1e-11 + 1e-6 * truth));
                if (mishap == Mishap.NONE && mustConverge) {
                    assertThat(result.status()).as("%s under %s", method, kind).isEqualTo(SolveStatus.CONVERGED);
                }
                if (result.converged()) {
                    assertThat(truth).isLessThanOrEqualTo(1.001e-8);
                }
                // A cancelled solve is remembered, and one that throws is not.
                if (!remembers) {
                    assertThat(Arrays.mismatch(result.x(), expected.get(c).x()))
                            .as("%s under %s", method, kind)
                            .isEqualTo(-1);
                }
            }
        }
    }
}
