package dev.conjugo.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Formulation;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.StoredSystems;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.linear.SolveStatus;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import dev.conjugo.sparse.internal.executor.SetUpInterruptedException;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Set-ups that fail half way, which only an internal seam can bring about at will. */
class SetUpFailureTest {
    private static final CsrMatrix MATRIX = Problem.POISSON2D.matrix(300);
    private static final Csr A = CsrBridge.arrays(MATRIX);
    private static final double[] B = new SplittableRandom(1).doubles(A.rows()).toArray();

    private static SolveResult solve(Solver solver) {
        return solver.solve(new double[][] {B}, new double[1][B.length]).get(0);
    }

    @ParameterizedTest
    @EnumSource(names = {"JACOBI", "IC", "AMG"})
    void aRefreshThatRunsOutOfMemoryLeavesTheOldMatrix(Preconditioning kind) {
        Settings settings = new Settings();
        settings.preconditioning = kind;
        AtomicBoolean full = new AtomicBoolean();
        Solver solver = Solver.of(settings, A, (factory, system, choices) -> {
            if (full.get()) {
                throw new OutOfMemoryError("pretended");
            }
            return factory.setUp(system, choices);
        });
        double[] before = solve(solver).x();
        Csr tripled =
                A.withValues(Arrays.stream(A.value()).map(entry -> 3 * entry).toArray());
        full.set(true);
        assertThatThrownBy(() -> solver.refresh(tripled, Refresh.REBUILD)).hasMessage("pretended");
        full.set(false);
        assertThat(Arrays.mismatch(solve(solver).x(), before)).isEqualTo(-1);
    }

    @ParameterizedTest
    @EnumSource(names = {"CG", "BICGSTAB"})
    void autoGivesWayToJacobiWhenItsChoiceRunsOutOfMemory(Method method) {
        Settings settings = new Settings();
        settings.method = method;
        SolveResult result = solve(Solver.of(settings, A, (factory, system, choices) -> {
            if (factory.bytesPerEntry() > 0) {
                throw new OutOfMemoryError("pretended");
            }
            return factory.setUp(system, choices);
        }));
        assertThat(result.converged()).isTrue();
        assertThat(result.preconditioner()).isEqualTo(Preconditioning.JACOBI);
        assertThat(result.preconditionerReason()).contains(method == Method.CG ? "AMG" : "ILU", "did not fit the heap");
    }

    @ParameterizedTest
    @EnumSource(names = {"AUTO", "AMG"})
    void multigridTakesItsLeanFormAndKeepsItThroughARefresh(Preconditioning kind) {
        Settings settings = new Settings();
        settings.preconditioning = kind;
        Solver solver = Solver.of(settings, A, (factory, system, choices) -> {
            if (factory.leanForm() != null) {
                throw new OutOfMemoryError("pretended");
            }
            return factory.setUp(system, choices);
        });
        for (Refresh mode : Refresh.values()) {
            SolveResult result = solve(solver);
            assertThat(result.converged()).isTrue();
            assertThat(result.preconditioner()).isEqualTo(Preconditioning.AMG);
            assertThat(result.iterations()).isLessThan(150);
            assertThat(result.preconditionerReason())
                    .containsOnlyOnce("lean form")
                    .contains("did not fit the heap");
            solver.refresh(A, mode);
        }
    }

    @Test
    void anUpgradeThatIsInterruptedCancelsTheSolveAndIsMadeInTheNext() {
        AtomicInteger setUps = new AtomicInteger();
        Solver solver = Solver.of(new Settings(), A, (factory, system, choices) -> {
            if (setUps.incrementAndGet() == 2) {
                Thread.currentThread().interrupt();
            }
            return factory.setUp(system, choices);
        });
        SolveResult cancelled = solve(solver);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(cancelled.status()).isEqualTo(SolveStatus.CANCELLED);
        assertThat(cancelled.preconditioner()).isEqualTo(Preconditioning.JACOBI);

        assertThat(cancelled.iterations()).isZero();
        SolveResult next = solve(solver);
        assertThat(next.converged()).isTrue();
        assertThat(next.iterations()).isLessThan(25);
    }

    @ParameterizedTest
    @EnumSource(
            names = {"AUTO", "CUSTOM", "NONE", "JACOBI"},
            mode = EnumSource.Mode.EXCLUDE)
    void everyCostlySetUpNoticesAnInterruption(Preconditioning kind) {
        try (ForkJoinExecutor executor = new ForkJoinExecutor(2, null)) {
            LinearSystem system = StoredSystems.of(
                    A, new Settings(), Formulation.Demand.SYMMETRY, Use.PRODUCTS, new Engine(executor, Kernels.SCALAR));
            Thread.currentThread().interrupt();
            assertThatThrownBy(() -> executor.interruptibly(
                            () -> Preconditioners.factory(kind).setUp(system, new Settings())))
                    .isInstanceOf(SetUpInterruptedException.class);
        } finally {
            Thread.interrupted();
        }
    }
}
