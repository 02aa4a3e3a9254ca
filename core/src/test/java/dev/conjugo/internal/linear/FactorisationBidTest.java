package dev.conjugo.internal.linear;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.internal.linear.direct.cholesky.Analysis;
import dev.conjugo.internal.linear.direct.cholesky.FactorisationBid;
import dev.conjugo.internal.linear.precondition.Bid;
import dev.conjugo.internal.linear.precondition.PreconditionerFactory;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.problem.Problem;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FactorisationBidTest {
    private final List<Analysis> used = new ArrayList<>();

    private Bid floor(Csr a, double slowdown) {
        Engine engine = new Engine(Executor.SERIAL, Kernels.SCALAR);
        LinearSystem system = LinearSystem.whole(
                Unknowns.of(new VectorSpace(a.rows(), engine), 0, List.of(), List.of()),
                a,
                new ParallelMatrix(a, true, engine));
        return FactorisationBid.of(system, new FactorisationBid.Kind() {
            @Override
            public PreconditionerFactory factory(Analysis analysis) {
                used.add(analysis);
                return null;
            }

            @Override
            public double slowdown() {
                return slowdown;
            }
        });
    }

    @Test
    void aSearchThatEndedAtALosingFloorComesToTheSameGuessLater() {
        Bid floor = floor(CsrBridge.arrays(Problem.POISSON3D.matrix(40)), 1);
        Bid guessed = floor.refined(cost -> false);
        Bid lost = floor.refined(cost -> true);
        assertThat(lost.cost().setUp())
                .isStrictlyBetween(floor.cost().setUp(), guessed.cost().setUp());
        assertThat(lost.refined(cost -> false).cost()).isEqualTo(guessed.cost());
    }

    /** A slow kind of factorisation brings the limit on flops down to those of a small cube. */
    @Test
    void aBidWhoseOrderingWasBrokenOffCanStillBecomeFirm() {
        Csr a = CsrBridge.arrays(Problem.POISSON3D.matrix(50));
        Bid guessed = floor(a, 20).refined(cost -> false);

        Bid brokenOff = guessed.refined(cost -> false);
        assertThat(brokenOff.isFirm()).isFalse();
        assertThat(brokenOff.cost().setUp()).isGreaterThan(guessed.cost().setUp());

        Bid firm = brokenOff.refined(cost -> false);
        assertThat(firm.isFirm()).isTrue();
        assertThat(firm.cost().setUp()).isGreaterThanOrEqualTo(brokenOff.cost().setUp());
        firm.factory();
        assertThat(used)
                .singleElement()
                .extracting(Analysis::nonzeros)
                .isEqualTo(Analysis.of(a, Executor.SERIAL).nonzeros());
    }
}
