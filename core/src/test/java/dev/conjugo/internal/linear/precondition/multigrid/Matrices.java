package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.RigidBodyModes;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Kernels;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Matrices and vectors for the multigrid tests. */
final class Matrices {
    static final Engine SERIAL = new Engine(Executor.SERIAL, Kernels.fastest());

    private Matrices() {}

    static LinearSystem stored(CsrMatrix matrix, int blockSize, List<double[]> modes, Engine engine) {
        Csr a = CsrBridge.arrays(matrix);
        VectorSpace space = new VectorSpace(a.rows(), engine);
        return LinearSystem.whole(
                Unknowns.of(space, blockSize, modes, List.of()), a, new ParallelMatrix(a, true, engine));
    }

    static LinearSystem stored(Problem problem, int size, double scale, Engine engine) {
        CsrMatrix a = problem.matrix(size);
        List<double[]> modes = problem.blockSize() == 1 ? List.of() : RigidBodyModes.of(problem.coordinates(size), 3);
        return stored(a.withValues(scaled(scale, a.values())), problem.blockSize(), modes, engine);
    }

    static void edge(TripletBuilder builder, int i, int j, double weight) {
        builder.add(i, i, weight).add(j, j, weight).add(i, j, -weight).add(j, i, -weight);
    }

    /** Adds the Laplacian of a free grid, whose null space is the constants, on the rows from {@code first} on. */
    static TripletBuilder grid(TripletBuilder builder, int first, int width, int height) {
        for (int i = 0; i < width * height; i++) {
            if (i % width > 0) {
                edge(builder, first + i, first + i - 1, 1);
            }
            if (i >= width) {
                edge(builder, first + i, first + i - width, 1);
            }
        }
        return builder;
    }

    /** A free plane truss on a triangulated grid, whose null space is the three rigid-body modes. */
    static TripletBuilder truss(int width, int height) {
        TripletBuilder builder = new TripletBuilder(2 * width * height, 2 * width * height);
        for (int i = 0; i < width * height; i++) {
            for (int[] bar : new int[][] {{1, 0}, {0, 1}, {1, 1}}) {
                int j = i + bar[0] + width * bar[1];
                for (int s = 0; s < 4 && i % width + bar[0] < width && j < width * height; s++) {
                    int u = s / 2;
                    int v = s % 2;
                    double k = bar[u] * bar[v];
                    if (k != 0) {
                        builder.add(2 * i + u, 2 * i + v, k).add(2 * j + u, 2 * j + v, k);
                        builder.add(2 * i + u, 2 * j + v, -k).add(2 * j + u, 2 * i + v, -k);
                    }
                }
            }
        }
        return builder;
    }

    static double[] trussCoordinates(int width, int height) {
        return IntStream.range(0, 2 * width * height)
                .map(k -> k % 2 == 0 ? k / 2 % width : k / 2 / width)
                .asDoubleStream()
                .toArray();
    }

    static double[] ones(int n) {
        return IntStream.range(0, n).mapToDouble(i -> 1).toArray();
    }

    static double[] random(long seed, int n) {
        SplittableRandom random = new SplittableRandom(seed);
        return IntStream.range(0, n).mapToDouble(i -> random.nextDouble(-1, 1)).toArray();
    }

    static double[] scaled(double factor, double[] v) {
        return Arrays.stream(v).map(entry -> factor * entry).toArray();
    }

    static double dot(double[] u, double[] v) {
        return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
    }

    static double relativeResidual(CsrMatrix a, double[] b, double[] x) {
        double[] r = a.multiply(x);
        Arrays.setAll(r, i -> b[i] - r[i]);
        return Math.sqrt(dot(r, r) / dot(b, b));
    }
}
