package dev.conjugo;

import static dev.conjugo.Systems.ones;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.TripletBuilder;
import org.junit.jupiter.api.Test;

class LeftoverNodesTest {
    /** Each node of the line is tied most strongly to a node that the smoother handles alone, so none can be a root. */
    @Test
    void aLineWithNoRootsDoesNotBecomeOneAggregate() {
        int n = 4000;
        TripletBuilder builder = new TripletBuilder(2 * n, 2 * n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, 102).add(n + i, n + i, 400).add(i, n + i, -100).add(n + i, i, -100);
            if (i > 0) {
                builder.add(i, i - 1, -1).add(i - 1, i, -1);
            }
        }
        SolveResult result = LinearSolver.builder()
                .preconditioner(Preconditioning.AMG)
                .prepare(builder.build())
                .solve(ones(2 * n));
        assertThat(result.converged()).isTrue();
        assertThat(result.levels().get(1).rows()).isGreaterThanOrEqualTo(n / 8);
    }
}
