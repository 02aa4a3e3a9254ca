package dev.conjugo;

import static dev.conjugo.Systems.altered;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.plain;
import static dev.conjugo.Systems.random;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.ChildJvm;
import dev.conjugo.testkit.Undeclared;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Failures and refreshes that must leave a solver whole. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class SolverStateTest {
    private static final CsrMatrix POISSON = Problem.POISSON2D.matrix(300);
    private static final double[] B = random(1, POISSON.rows());

    private static void assertSame(SolveResult actual, SolveResult expected) {
        assertThat(expected.converged()).isTrue();
        assertThat(actual.preconditioner()).isEqualTo(expected.preconditioner());
        assertThat(actual.iterations()).isEqualTo(expected.iterations());
        assertThat(Arrays.mismatch(actual.x(), expected.x())).isEqualTo(-1);
    }

    @Test
    void aCheckedExceptionOnAWorkerReachesTheCaller() {
        IOException failure = new IOException("the host's own");
        Thread caller = Thread.currentThread();
        CountDownLatch workerArrived = new CountDownLatch(1);
        LinearSolver solver = plain().threads(2).prepare(200_000, (x, y, from, to) -> {
            boolean onWorker = !Thread.currentThread().equals(caller);
            if (onWorker) {
                workerArrived.countDown();
            }
            Undeclared.throwIf(onWorker, failure);
            assertDoesNotThrow(() -> workerArrived.await());
        });
        assertThatThrownBy(() -> solver.solve(ones(200_000))).isSameAs(failure);
    }

    @ParameterizedTest
    @EnumSource(names = {"NUMBERS", "REBUILD"})
    void aRefreshThatThePreconditionerRefusesChangesNothing(Refresh mode) {
        CsrMatrix a = Problem.POISSON2D.matrix(12);
        LinearSolver solver = LinearSolver.builder()
                .method(Method.MINRES)
                .preconditioner(Preconditioning.IC)
                .prepare(a);
        SolveResult before = solver.solve(ones(144));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> solver.refresh(altered(a, -1, 0, 0), mode))
                .withMessageContaining("positive diagonal");
        assertSame(solver.solve(ones(144)), before);
    }

    /** The first matrix is like a mass matrix, or indefinite. */
    @ParameterizedTest
    @CsvSource({"REBUILD, 1, 50", "REBUILD, -1, 0", "NUMBERS, 1, 50", "NUMBERS, -1, 0", "KEEP, -1, 0"})
    void autoChoosesForTheNewValuesAsAFreshSolverDoes(Refresh mode, double scale, double shift) {
        LinearSolver solver = LinearSolver.builder().prepare(altered(POISSON, scale, shift, 0));
        assertThat(solver.solve(B).converged()).isEqualTo(scale > 0);
        solver.refresh(POISSON, mode);
        SolveResult result = solver.solve(B);
        assertThat(result.preconditioner()).isEqualTo(Preconditioning.AMG);
        if (mode != Refresh.KEEP) {
            assertSame(result, Conjugo.solve(POISSON, B));
        }
    }

    @Test
    void aRebuildDropsAnUpgradeThatTheNewValuesDoNotCallFor() {
        LinearSolver solver = LinearSolver.builder().prepare(POISSON);
        assertThat(solver.solve(B).preconditioner()).isEqualTo(Preconditioning.AMG);
        CsrMatrix mass = altered(POISSON, 1, 50, 0);
        solver.refresh(mass, Refresh.REBUILD);
        assertSame(solver.solve(B), Conjugo.solve(mass, B));
    }

    @Test
    void aKeptHierarchySurvivesAMonitorThatThrewJustAfterItWasBuilt() {
        long last = Conjugo.solve(altered(POISSON, 2, 0, 0), B).iterations();
        SolveResult[] results = new SolveResult[2];
        for (int run = 0; run < 2; run++) {
            AtomicLong throwAt = new AtomicLong(run == 0 ? -1 : last - 1);
            LinearSolver solver = LinearSolver.builder()
                    .monitor((k, residual) -> {
                        if (throwAt.compareAndSet(k, -1)) {
                            throw new ArithmeticException();
                        }
                        return true;
                    })
                    .prepare(POISSON);
            solver.refresh(altered(POISSON, 2, 0, 0), Refresh.KEEP);
            if (run == 0) {
                assertThat(solver.solve(B).preconditioner()).isEqualTo(Preconditioning.AMG);
            } else {
                assertThatThrownBy(() -> solver.solve(B)).isInstanceOf(ArithmeticException.class);
            }
            solver.refresh(altered(POISSON, 9, 0, 0), Refresh.KEEP);
            results[run] = solver.solve(B);
        }
        assertSame(results[1], results[0]);
        assertThat(results[1].iterations()).isLessThan(25);
    }

    /** Solves in a heap of the test's choosing, and prints what came of it. */
    static final class SmallHeap {
        private SmallHeap() {}

        public static void main(String[] arguments) {
            CsrMatrix a = Problem.POISSON3D.matrix(70);
            double[] b = ones(a.rows());
            SolveResult result = Conjugo.solve(a, b);
            System.out.println(result.status() + " " + result.preconditioner() + " " + result.preconditionerReason());
        }
    }

    @ParameterizedTest
    @CsvSource({"100, JACOBI, did not fit the heap", "150, AMG, lean form", "600, AMG, sum to nearly zero"})
    void autoKeepsToJacobiWhereMultigridDoesNotFitAndSaysSo(int megabytes, String kind, String reason)
            throws Exception {
        assertThat(outputInHeap(megabytes, SmallHeap.class)).contains("CONVERGED " + kind, reason);
    }

    /** Factors a matrix whose factor needs some 160 MB. */
    static final class LargeFactor {
        private LargeFactor() {}

        public static void main(String[] args) {
            try {
                Cholesky.of(Problem.POISSON3D.matrix(42));
            } catch (IllegalArgumentException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void aFactorThatWillNotFitIsRefusedWithTheMemoryNeeded() throws Exception {
        assertThat(outputInHeap(96, LargeFactor.class))
                .containsPattern("needs 1\\d\\d MiB")
                .contains("-Xmx");
    }

    private static String outputInHeap(int megabytes, Class<?> main) throws IOException {
        Process process = ChildJvm.of(main, "-Xmx" + megabytes + "m")
                .redirectErrorStream(true)
                .start();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void anInterruptedSetUpIsCancelledAndLeftToTheNextSolve(int threads) {
        LinearSolverBuilder builder =
                LinearSolver.builder().preconditioner(Preconditioning.AMG).threads(threads);
        Thread.currentThread().interrupt();
        LinearSolver solver = builder.prepare(POISSON);
        SolveResult cancelled = solver.solve(B);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(cancelled.status()).isEqualTo(SolveStatus.CANCELLED);
        assertThat(cancelled.relativeResidual()).isEqualTo(1);
        assertThat(cancelled.levels()).isEmpty();
        assertSame(solver.solve(B), builder.prepare(POISSON).solve(B));
    }

    @Test
    void callbacksThatAddToTheirOutputAreHarmless() {
        CsrMatrix a = Problem.POISSON2D.matrix(20);
        double[] b = random(2, 400);
        SolveResult expected = plain().prepare(400, (x, y) -> a.multiply(x, y)).solve(b);
        assertSame(plain().prepare(400, (x, y) -> add(a.multiply(x), y, 0, 400)).solve(b), expected);
        assertSame(
                plain().prepare(400, (x, y, from, to) -> add(a.multiply(x), y, from, to))
                        .solve(b),
                expected);
        SolveResult preconditioned = LinearSolver.builder()
                .preconditioner((r, z) -> add(r, z, 0, 400))
                .prepare(400, (x, y) -> a.multiply(x, y))
                .solve(b);
        assertThat(preconditioned.x()).isEqualTo(expected.x());
    }

    private static void add(double[] x, double[] y, int from, int to) {
        for (int i = from; i < to; i++) {
            y[i] += x[i];
        }
    }
}
