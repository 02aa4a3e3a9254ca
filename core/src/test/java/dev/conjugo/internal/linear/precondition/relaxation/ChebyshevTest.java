package dev.conjugo.internal.linear.precondition.relaxation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** On tridiag(−1, 5, −1), whose eigenvectors are sines. */
class ChebyshevTest {
    private static final int N = 1000;

    private final Engine engine = new Engine(Executor.SERIAL, Kernels.SCALAR);
    private final VectorSpace space = new VectorSpace(N, engine);
    private final Csr csr = CsrBridge.arrays(Problem.TRIDIAGONAL.matrix(N));
    private final ParallelMatrix a = new ParallelMatrix(csr, true, engine);
    private final double[] weights = new Jacobi(csr.diagonal(), space).weights();

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 7})
    void dampsEachEigenvectorByTheChebyshevPolynomial(int degree) {
        Chebyshev chebyshev = new Chebyshev(a, weights, space, degree, 0.5, 1.5);
        for (int mode : new int[] {1, 400, N}) {
            double angle = Math.PI * mode / (N + 1);
            double lambda = 1 - 0.4 * Math.cos(angle);
            double damping =
                    Math.cos(degree * Math.acos(2 - 2 * lambda)) / Math.cosh(degree * Math.log(2 + Math.sqrt(3)));
            double[] solution = IntStream.rangeClosed(1, N)
                    .mapToDouble(i -> Math.sin(angle * i))
                    .toArray();
            double[] b = space.newVector();
            a.apply(solution, b);

            double[] x = space.newVector();
            Arrays.fill(x, Double.NaN);
            chebyshev.apply(b, x);
            assertThat(x).containsExactly(times(1 - damping, solution), within(1e-11));
            chebyshev.smooth(b, x);
            assertThat(x).containsExactly(times(1 - damping * damping, solution), within(1e-11));
        }
    }

    @Test
    void theEstimateCoversTheSpectrumAndKeepsToTheProvenBound() {
        double largest = 1 + 0.4 * Math.cos(Math.PI / (N + 1));
        double bound = SpectralBounds.gershgorin(csr, weights, space);

        assertThat(bound).isCloseTo(1.4, within(1e-15));
        assertThat(SpectralBounds.estimate(a, weights, space, 10, Double.POSITIVE_INFINITY)
                        .largest())
                .isBetween(largest, 1.1 * largest);
        assertThat(SpectralBounds.estimate(a, weights, space, 10, bound).largest())
                .isEqualTo(bound);
    }

    private static double[] times(double factor, double[] v) {
        return Arrays.stream(v).map(entry -> factor * entry).toArray();
    }
}
