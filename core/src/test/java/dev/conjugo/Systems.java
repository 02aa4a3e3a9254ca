package dev.conjugo;

import dev.conjugo.linear.Preconditioning;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small systems, and measurements that owe nothing to the solver. */
final class Systems {
    private Systems() {}

    static LinearSolverBuilder plain() {
        return LinearSolver.builder().preconditioner(Preconditioning.NONE);
    }

    static LinearSolverBuilder jacobi() {
        return LinearSolver.builder().preconditioner(Preconditioning.JACOBI);
    }

    static CsrMatrix dense(double[]... rows) {
        TripletBuilder builder = new TripletBuilder(rows.length, rows[0].length);
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                builder.add(i, j, rows[i][j]);
            }
        }
        return builder.build();
    }

    static CsrMatrix diagonal(double... entries) {
        TripletBuilder builder = new TripletBuilder(entries.length, entries.length);
        for (int i = 0; i < entries.length; i++) {
            builder.add(i, i, entries[i]);
        }
        return builder.build();
    }

    /** The Laplacian of a path, whose null space is the constants. */
    static CsrMatrix path(int n) {
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int i = 1; i < n; i++) {
            builder.add(i, i, 1).add(i - 1, i - 1, 1).add(i, i - 1, -1).add(i - 1, i, -1);
        }
        return builder.build();
    }

    /** A random symmetric matrix whose diagonal dominates by {@code margin}. */
    static CsrMatrix randomSpd(long seed, int n, double margin) {
        SplittableRandom random = new SplittableRandom(seed);
        TripletBuilder builder = new TripletBuilder(n, n);
        for (int i = 0; i < n; i++) {
            builder.add(i, i, margin);
            for (int k = 0; k < 3 && i > 0; k++) {
                int j = random.nextInt(i);
                double v = random.nextDouble(-1, 1);
                builder.add(i, j, v).add(j, i, v).add(i, i, Math.abs(v)).add(j, j, Math.abs(v));
            }
        }
        return builder.build();
    }

    /** Returns {@code scale} times A, plus {@code shift} on its stored diagonal and {@code skew} above it. */
    static CsrMatrix altered(CsrMatrix a, double scale, double shift, double skew) {
        int[] start = a.rowPointers();
        int[] column = a.columnIndices();
        double[] value = a.values();
        for (int i = 0; i < a.rows(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                value[k] = scale * value[k] + (column[k] == i ? shift : column[k] == i + 1 ? skew : 0);
            }
        }
        return a.withValues(value);
    }

    static double[] ones(int n) {
        double[] ones = new double[n];
        Arrays.fill(ones, 1);
        return ones;
    }

    static double[] random(long seed, int n) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, n)
                .mapToDouble(i -> 2 * random.nextDouble() - 1)
                .toArray();
    }

    static double[] scaled(double factor, double[] v) {
        return Arrays.stream(v).map(entry -> factor * entry).toArray();
    }

    static double[] minus(double[] u, double[] v) {
        return IntStream.range(0, u.length).mapToDouble(i -> u[i] - v[i]).toArray();
    }

    static double dot(double[] u, double[] v) {
        return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
    }

    static double norm(double[] v) {
        return Math.sqrt(dot(v, v));
    }

    static double energyNorm(CsrMatrix a, double[] v) {
        return Math.sqrt(dot(v, a.multiply(v)));
    }

    static double relativeResidual(CsrMatrix a, double[] b, double[] x) {
        return norm(minus(b, a.multiply(x))) / norm(b);
    }

    /** ‖b − Ax‖ / ‖b‖ with no rounding before the last division. */
    static double exactRelativeResidual(CsrMatrix a, double[] b, double[] x) {
        int[] start = a.rowPointers();
        int[] column = a.columnIndices();
        double[] value = a.values();
        BigDecimal residual = BigDecimal.ZERO;
        BigDecimal whole = BigDecimal.ZERO;
        for (int i = 0; i < b.length; i++) {
            BigDecimal r = new BigDecimal(b[i]);
            whole = whole.add(r.pow(2));
            for (int k = start[i]; k < start[i + 1]; k++) {
                r = r.subtract(new BigDecimal(value[k]).multiply(new BigDecimal(x[column[k]])));
            }
            residual = residual.add(r.pow(2));
        }
        return Math.sqrt(residual.divide(whole, MathContext.DECIMAL64).doubleValue());
    }
}
