package dev.conjugo.internal.eigen;

import dev.conjugo.internal.parallel.VectorSpace;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Vectors in the caller's numbering, judged on the matrices as given, in the order of their Rayleigh quotients.
 *
 * @param excess the largest factor by which a residual has yet to fall
 * @param zeros the eigenvalues that are zero but for rounding
 */
@SuppressWarnings("ArrayRecordComponent") // They pass to the caller without a copy.
public record Eigenpairs(double[] values, double[][] vectors, double[] residuals, double excess, int zeros) {
    static final Eigenpairs NONE =
            new Eigenpairs(new double[0], new double[0][], new double[0], Double.POSITIVE_INFINITY, 0);

    /** Takes the vectors over, and gives each the sign that makes its largest entry positive. */
    static Eigenpairs of(
            double[][] x, PencilMatrix k, @Nullable PencilMatrix m, double @Nullable [] diagonal, double rtol) {
        VectorSpace space = k.space();
        ConvergenceTest test = new ConvergenceTest(k, m, diagonal, rtol, x.length);
        double[] r = space.newVector();
        double[] mx = space.newVector();
        double[] values = new double[x.length];
        ConvergenceTest.Finding[] findings = new ConvergenceTest.Finding[x.length];
        for (int j = 0; j < x.length; j++) {
            double largest = space.maxAbs(x[j]);
            space.scale(Arrays.stream(x[j]).anyMatch(entry -> entry == largest) ? 1 : -1, x[j], x[j]);
            if (m == null) {
                space.copy(x[j], mx);
            } else {
                m.operator().apply(x[j], mx);
            }
            values[j] = k.operator().applyAndDot(x[j], r) / space.dot(x[j], mx);
            space.axpy(-values[j], mx, r);
            findings[j] = test.of(j, x[j], mx, r, values[j], values[j], 1);
        }
        List<Integer> order = IntStream.range(0, x.length)
                .boxed()
                .sorted(Comparator.comparingDouble(j -> values[j]))
                .toList();
        return new Eigenpairs(
                order.stream().mapToDouble(j -> values[j]).toArray(),
                order.stream().map(j -> x[j]).toArray(double[][]::new),
                order.stream().mapToDouble(j -> findings[j].relative()).toArray(),
                Arrays.stream(findings)
                        .mapToDouble(ConvergenceTest.Finding::excess)
                        .max()
                        .orElse(0),
                (int) Arrays.stream(findings)
                        .filter(ConvergenceTest.Finding::isZero)
                        .count());
    }
}
