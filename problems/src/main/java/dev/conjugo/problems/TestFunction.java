package dev.conjugo.problems;

import dev.conjugo.sparse.CsrMatrix;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/**
 * A function with exact first and second derivatives, and its standard start. Each {@code evaluate} has the signature
 * of the matching callback of the minimisers, so a method reference adapts it.
 */
public interface TestFunction {
    /** Writes the Hessian at x into a full matrix. */
    @FunctionalInterface
    interface DenseEntries {
        void evaluate(double[] x, double[][] hessian);
    }

    /** Adds the Hessian at x to values that are zero on entry, in the order of its pattern's entries. */
    @FunctionalInterface
    interface SparseEntries {
        void evaluate(double[] x, double[] values);
    }

    /** Returns the start, in a new array. */
    double[] start();

    /** Returns f(x), and writes the gradient at x. */
    double evaluate(double[] x, double[] gradient);

    /** Passes a dense Hessian to {@code dense}, or a sparse one with its pattern to {@code sparse}. */
    void offerHessian(Consumer<DenseEntries> dense, BiConsumer<CsrMatrix, SparseEntries> sparse);
}
