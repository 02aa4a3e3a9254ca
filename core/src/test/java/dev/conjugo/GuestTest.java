package dev.conjugo;

import static dev.conjugo.Systems.diagonal;
import static dev.conjugo.Systems.jacobi;
import static dev.conjugo.Systems.minus;
import static dev.conjugo.Systems.norm;
import static dev.conjugo.Systems.ones;
import static dev.conjugo.Systems.plain;
import static dev.conjugo.Systems.random;
import static dev.conjugo.linear.SolveStatus.CANCELLED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.linear.Method;
import dev.conjugo.linear.RowOperator;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Allocation;
import java.util.Collections;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A solver is a good guest in its host's JVM. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class GuestTest {
    private static final CsrMatrix LARGE = Problem.DIFFUSION3D.matrix(32);
    private static final double[] B = random(1, LARGE.rows());
    private static final double[] X =
            jacobi().threads(1).prepare(LARGE).solve(B).x();

    @Test
    void noThreadOutlivesACallEvenOneThatThrows() {
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        Set<Thread> workers = ConcurrentHashMap.newKeySet();
        LinearSolver solver = plain().threads(4)
                .monitor((k, residual) -> {
                    if (k == 100) {
                        workers.addAll(Thread.getAllStackTraces().keySet());
                        throw new ArithmeticException("the host's own");
                    }
                    return true;
                })
                .prepare(LARGE);
        double[] x = new double[B.length];
        assertThatThrownBy(() -> solver.solve(B, x)).hasMessage("the host's own");
        workers.removeAll(before);
        assertThat(workers).isNotEmpty().noneMatch(Thread::isAlive);
        assertThat(x).containsOnly(0);
        assertThat(solver.solve(new double[B.length]).converged()).isTrue();
    }

    @Test
    void aBusyPoolIsNotWaitedFor() throws Exception {
        ForkJoinPool pool = new ForkJoinPool(1);
        CountDownLatch release = new CountDownLatch(1);
        Future<?> hog = pool.submit(() -> release.await(1, TimeUnit.MINUTES));
        assertThat(jacobi().pool(pool).threads(4).prepare(LARGE).solve(B).x()).isEqualTo(X);
        assertThat(hog.isDone()).isFalse();
        release.countDown();
        pool.shutdown();
        assertThat(pool.awaitTermination(30, TimeUnit.SECONDS)).isTrue();
        assertThat(jacobi().pool(pool).threads(2).prepare(LARGE).solve(B).x()).isEqualTo(X);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void solvesRunAtOnceOnOneMatrixFromInsideTheirPool(int parallelism) throws Exception {
        ForkJoinPool pool = new ForkJoinPool(parallelism);
        Callable<double[]> solve =
                () -> jacobi().pool(pool).threads(3).prepare(LARGE).solve(B).x();
        for (Future<double[]> x : pool.invokeAll(Collections.nCopies(4, solve))) {
            assertThat(x.get()).isEqualTo(X);
        }
        pool.shutdown();
    }

    @Test
    void anOperatorMayUseTheSolversPool() {
        ForkJoinPool pool = new ForkJoinPool(1);
        SolveResult result = plain().pool(pool)
                .threads(4)
                .maxIterations(5)
                .prepare(B.length, (x, y) -> {
                    CountDownLatch done = new CountDownLatch(1);
                    pool.execute(() -> {
                        LARGE.multiply(x, y);
                        done.countDown();
                    });
                    org.junit.jupiter.api.Assertions.assertDoesNotThrow(() -> done.await());
                })
                .solve(B);
        assertThat(result.iterations()).isEqualTo(5);
        pool.shutdown();
    }

    @Test
    void interruptionCancelsAndStaysSet() {
        SolveResult result = jacobi().threads(3)
                .monitor((k, residual) -> {
                    if (k == 5) {
                        Thread.currentThread().interrupt();
                    }
                    return true;
                })
                .prepare(LARGE)
                .solve(B);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.status()).isEqualTo(CANCELLED);
        assertThat(result.iterations()).isEqualTo(5);
    }

    @Test
    void aSolverRefusesASecondCallWhileInOne() {
        AtomicReference<LinearSolver> solver = new AtomicReference<>();
        solver.set(plain().monitor((k, residual) -> solver.get().solve(ones(2)).converged())
                .prepare(diagonal(1, 2)));
        assertThatIllegalStateException()
                .isThrownBy(() -> solver.get().solve(ones(2)))
                .withMessageContaining("each thread");
    }

    @Test
    void theCallersArraysAreLeftAlone() {
        double[] b = B.clone();
        double[] values = LARGE.values();
        LinearSolver.builder()
                .constantNullSpace()
                .maxIterations(20)
                .prepare(LARGE)
                .solve(b);
        assertThat(b).isEqualTo(B);
        assertThat(LARGE.values()).isEqualTo(values);
    }

    /** Vector code allocates until the JIT has compiled it, so the solve repeats until one is clean. */
    @ParameterizedTest
    @CsvSource({
        "CG, DIFFUSION3D, 13", "CG, ELASTICITY3D, 7", "CG, SHUFFLED2D, 40", "FLEXIBLE_CG, POISSON2D, 50",
        "STEEPEST, POISSON2D, 50", "MINRES, POISSON2D, 50", "BICGSTAB, POISSON2D, 50", "GMRES, POISSON2D, 50"
    })
    void anIterationOnOneThreadAllocatesNothing(Method method, Problem problem, int size) {
        CsrMatrix a = problem.matrix(size);
        long[] allocated = new long[31];
        LinearSolver solver = jacobi().method(method)
                .threads(1)
                .maxIterations(30)
                .monitor((k, residual) -> {
                    allocated[(int) k] = Allocation.bytesSoFar();
                    return true;
                })
                .prepare(a);
        double[] b = random(2, a.rows());
        int solves = 0;
        do {
            assertThat(solver.solve(b).iterations()).isEqualTo(30);
        } while (allocated[30] != allocated[1] && ++solves < 1500);
        assertThat(allocated[30] - allocated[1]).isZero();
    }

    @Test
    void aRowOperatorRunsOnTheWorkersAndItsFailuresReachTheCaller() {
        int n = 200_000;
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        RowOperator chain = (x, y, from, to) -> {
            threads.add(Thread.currentThread());
            for (int i = from; i < to; i++) {
                y[i] = 5 * x[i] - (i > 0 ? x[i - 1] : 0) - (i < n - 1 ? x[i + 1] : 0);
            }
        };
        LinearSolver solver = LinearSolver.builder().threads(2).prepare(n, chain);
        double[] b = Problem.TRIDIAGONAL.matrix(n).multiply(ones(n));
        while (threads.size() < 2) {
            assertThat(norm(minus(solver.solve(b).x(), ones(n)))).isLessThan(1e-5);
        }
        assertThatThrownBy(() -> plain().threads(2)
                        .prepare(n, (x, y, from, to) -> y[to] = 0)
                        .solve(b))
                .isInstanceOf(ArrayIndexOutOfBoundsException.class);
    }
}
