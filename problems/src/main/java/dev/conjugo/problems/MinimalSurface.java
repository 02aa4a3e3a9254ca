package dev.conjugo.problems;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The area of a surface over [−1, 1]², linear on each half of each grid cell, whose heights at side² inner points are
 * free. The rim is that of Scherk's surface ln(cos y / cos x), which is therefore the limit of the solutions.
 */
final class MinimalSurface implements TestFunction {
    private final int side;
    private final double h;

    /** ln cos of each grid coordinate, including the two on the rim. */
    private final double[] logCosine;

    MinimalSurface(int side) {
        this.side = side;
        this.h = 2.0 / (side + 1);
        this.logCosine = new double[side + 2];
        Arrays.setAll(logCosine, i -> StrictMath.log(StrictMath.cos(i * h - 1)));
    }

    @Override
    public double[] start() {
        return new double[side * side];
    }

    /** Sums the areas of each cell's two triangles. One has its corners at (i, j), (i + d, j) and (i, j + d). */
    @Override
    public double evaluate(double[] x, double[] gradient) {
        Arrays.fill(gradient, 0);
        double area = 0;
        for (int row = 0; row <= side; row++) {
            double strip = 0;
            for (int column = 0; column <= side; column++) {
                strip += triangle(x, gradient, column, row, 1) + triangle(x, gradient, column + 1, row + 1, -1);
            }
            area += strip;
        }
        return area;
    }

    private double triangle(double[] x, double[] gradient, int i, int j, int d) {
        double corner = height(x, i, j);
        double u = height(x, i + d, j) - corner;
        double v = height(x, i, j + d) - corner;
        double root = Math.sqrt(h * h + u * u + v * v);
        double weight = h / (2 * root);
        add(gradient, index(i + d, j), weight * u);
        add(gradient, index(i, j + d), weight * v);
        add(gradient, index(i, j), -weight * (u + v));
        return h * root / 2;
    }

    @Override
    public void offerHessian(Consumer<DenseEntries> dense, BiConsumer<CsrMatrix, SparseEntries> sparse) {
        TripletBuilder entries = new TripletBuilder(side * side, side * side);
        int[][] neighbours = {{0, -1}, {1, -1}, {-1, 0}, {0, 0}, {1, 0}, {-1, 1}, {0, 1}};
        for (int k = 0; k < side * side; k++) {
            for (int[] offset : neighbours) {
                int other = index(k % side + 1 + offset[0], k / side + 1 + offset[1]);
                if (other >= 0) {
                    entries.add(k, other, 1);
                }
            }
        }
        CsrMatrix pattern = entries.build();
        Csr csr = CsrBridge.arrays(pattern);
        sparse.accept(pattern, (x, values) -> {
            for (int row = 0; row <= side; row++) {
                for (int column = 0; column <= side; column++) {
                    curvature(x, csr, values, column, row, 1);
                    curvature(x, csr, values, column + 1, row + 1, -1);
                }
            }
        });
    }

    private void curvature(double[] x, Csr csr, double[] values, int i, int j, int d) {
        double corner = height(x, i, j);
        double u = height(x, i + d, j) - corner;
        double v = height(x, i, j + d) - corner;
        double square = h * h + u * u + v * v;
        double weight = h / (2 * square * Math.sqrt(square));
        double uu = weight * (h * h + v * v);
        double vv = weight * (h * h + u * u);
        double uv = -weight * u * v;
        couple(csr, values, index(i, j), index(i + d, j), uu + uv);
        couple(csr, values, index(i, j), index(i, j + d), vv + uv);
        couple(csr, values, index(i + d, j), index(i, j + d), -uv);
    }

    /** Adds a spring between two points, either of which may be on the rim. */
    private static void couple(Csr csr, double[] values, int a, int b, double stiffness) {
        if (a >= 0) {
            values[csr.find(a, a)] += stiffness;
        }
        if (b >= 0) {
            values[csr.find(b, b)] += stiffness;
        }
        if (a >= 0 && b >= 0) {
            values[csr.find(a, b)] -= stiffness;
            values[csr.find(b, a)] -= stiffness;
        }
    }

    /** Returns a grid point's variable, or −1 on the rim. */
    private int index(int i, int j) {
        return i < 1 || j < 1 || i > side || j > side ? -1 : (j - 1) * side + i - 1;
    }

    private double height(double[] x, int i, int j) {
        int k = index(i, j);
        return k < 0 ? logCosine[j] - logCosine[i] : x[k];
    }

    private static void add(double[] gradient, int k, double term) {
        if (k >= 0) {
            gradient[k] += term;
        }
    }
}
