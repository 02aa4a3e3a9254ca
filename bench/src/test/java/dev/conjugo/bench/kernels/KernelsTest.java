package dev.conjugo.bench.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** Every contender of a benchmark must compute the same thing. */
class KernelsTest {
    private static final String PROBLEM = "diffusion3d:14";

    private static double once(KernelBenchmark kernel, Runnable prepare) {
        prepare.run();
        double value = kernel.operation.getAsDouble();
        kernel.stop();
        return value;
    }

    @Test
    void dotAndAxpy() {
        double[] x = KernelBenchmark.random(100, 1);
        double[] y = KernelBenchmark.random(100, 2);
        double sum = 0;
        for (int i = 0; i < 100; i++) {
            sum += x[i] * y[i];
        }
        for (String contender : new String[] {"vector", "scalar@2", "la4j", "mtj", "ejml", "ojalgo"}) {
            DotBenchmark dot = new DotBenchmark();
            AxpyBenchmark axpy = new AxpyBenchmark();
            dot.size = axpy.size = 100;
            dot.contender = axpy.contender = contender;
            assertThat(once(dot, dot::prepare)).as(contender).isCloseTo(sum, within(1e-11));
            if (!contender.equals("la4j")) {
                assertThat(once(axpy, axpy::prepare)).as(contender).isCloseTo(y[50] + 0.3 * x[50], within(1e-14));
            }
        }
    }

    @Test
    void products() {
        ProductBenchmark ours = new ProductBenchmark();
        ours.problem = PROBLEM;
        double expected = once(ours, ours::prepare);
        for (String contender : new String[] {"la4j", "mtj", "ejml", "ojalgo"}) {
            CsrProductBenchmark theirs = new CsrProductBenchmark();
            theirs.problem = PROBLEM;
            theirs.contender = contender;
            assertThat(once(theirs, theirs::prepare)).as(contender).isCloseTo(expected, within(1e-12));
        }
    }

    @Test
    void iterations() {
        IterationBenchmark ours = new IterationBenchmark();
        IterationBenchmark textbook = new IterationBenchmark();
        ours.problem = textbook.problem = PROBLEM;
        textbook.contender = "loop@2";
        assertThat(once(textbook, textbook::prepare)).isPositive().isCloseTo(once(ours, ours::prepare), within(1e-9));
    }
}
