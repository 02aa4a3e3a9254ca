package dev.conjugo.internal.landscape;

import dev.conjugo.minimize.DenseHessian;
import dev.conjugo.minimize.SparseHessian;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.internal.Csr;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * The extended Rosenbrock function: 100 (b − a²)² + (1 − a)² summed over consecutive pairs (a, b). An odd variable at
 * the end pairs with the one before it.
 */
record Rosenbrock(int size) implements Landscape {
    @Override
    public double[] start() {
        double[] x = new double[size];
        Arrays.setAll(x, i -> i % 2 == 0 ? -1.2 : 1);
        return x;
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double sum = 0;
        for (int i = 0; i < size; i += 2) {
            int a = Math.min(i, size - 2);
            double valley = x[a + 1] - x[a] * x[a];
            double offset = 1 - x[a];
            sum += 100 * valley * valley + offset * offset;
            gradient[a] = (a < i ? gradient[a] : 0) - 400 * x[a] * valley - 2 * offset;
            gradient[a + 1] = 200 * valley;
        }
        return sum;
    }

    @Override
    public void offerHessian(Consumer<DenseHessian> dense, BiConsumer<CsrMatrix, SparseHessian> sparse) {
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
