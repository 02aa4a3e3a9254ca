package dev.conjugo.problems;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The extended Rosenbrock function: 100 (b − a²)² + (1 − a)² summed over consecutive pairs (a, b). An odd variable at
 * the end pairs with the one before it.
 */
record Rosenbrock(int size) implements TestFunction {
    @Override
    public double[] start() {
        double[] x = new double[size];
        Arrays.setAll(x, i -> i % 2 == 0 ? -1.2 : 1);
        return x;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double sum = 0;
        for (int a = 0; a < size - 1; a += 2) {
            sum += pair(x, gradient, a);
        }
        if (size % 2 == 1) {
            double shared = gradient[size - 2];
            sum += pair(x, gradient, size - 2);
            gradient[size - 2] += shared;
        }
        return sum;
    }

    private static double pair(double[] x, double[] gradient, int i) {
        double a = x[i];
        double valley = x[i + 1] - a * a;
        gradient[i] = -400 * a * valley - 2 * (1 - a);
        gradient[i + 1] = 200 * valley;
        return 100 * valley * valley + (1 - a) * (1 - a);
    }

    @Override
    public void offerHessian(Consumer<DenseEntries> dense, BiConsumer<CsrMatrix, SparseEntries> sparse) {
        TripletBuilder entries = new TripletBuilder(size, size);
        for (int i = 0; i < size; i += 2) {
            int a = Math.min(i, size - 2);
            entries.add(a, a, 1).add(a, a + 1, 1).add(a + 1, a, 1).add(a + 1, a + 1, 1);
        }
        CsrMatrix pattern = entries.build();
        Csr csr = CsrBridge.arrays(pattern);
        sparse.accept(pattern, (x, values) -> {
            for (int i = 0; i < size; i += 2) {
                int a = Math.min(i, size - 2);
                values[csr.find(a, a)] += 1200 * x[a] * x[a] - 400 * x[a + 1] + 2;
                values[csr.find(a, a + 1)] = -400 * x[a];
                values[csr.find(a + 1, a)] = -400 * x[a];
                values[csr.find(a + 1, a + 1)] += 200;
            }
        });
    }
}
