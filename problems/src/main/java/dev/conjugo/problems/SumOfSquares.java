package dev.conjugo.problems;

import dev.conjugo.sparse.CsrMatrix;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A small problem Σ rᵢ(x)², differentiated automatically. */
final class SumOfSquares implements TestFunction {
    @FunctionalInterface
    interface Residual {
        /** Returns rᵢ, where i counts from 1 as in the literature. */
        Jet at(Jet[] x, int i);
    }

    private final double[] start;
    private final int count;
    private final Residual residual;

    SumOfSquares(double[] start, int count, Residual residual) {
        this.start = start;
        this.count = count;
        this.residual = residual;
    }

    @Override
    public double[] start() {
        return start.clone();
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        Jet sum = sum(x, false);
        System.arraycopy(sum.gradient, 0, gradient, 0, x.length);
        return sum.value;
    }

    @Override
    public void offerHessian(Consumer<DenseEntries> dense, BiConsumer<CsrMatrix, SparseEntries> sparse) {
        dense.accept((x, hessian) -> {
            double[] entries = sum(x, true).hessian;
            for (int i = 0; i < x.length; i++) {
                System.arraycopy(entries, i * x.length, hessian[i], 0, x.length);
            }
        });
    }

    private Jet sum(double[] x, boolean secondOrder) {
        Jet[] variables = Jet.variables(x, secondOrder);
        Jet sum = variables[0].constant(0);
        for (int i = 1; i <= count; i++) {
            sum = sum.plus(residual.at(variables, i).squared());
        }
        return sum;
    }
}
