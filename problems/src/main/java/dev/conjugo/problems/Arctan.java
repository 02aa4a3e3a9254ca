package dev.conjugo.problems;

import dev.conjugo.sparse.CsrMatrix;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** x atan x − ½ ln(x² + 1), which is convex, and on which classical Newton diverges from beyond |x| = 1.39. */
final class Arctan implements TestFunction {
    @Override
    public double[] start() {
        return new double[] {1};
    }

    @Override
    public double evaluate(double[] x, double[] gradient) {
        double square = x[0] * x[0];
        gradient[0] = StrictMath.atan(x[0]);
        double logarithm = Double.isFinite(square) ? StrictMath.log1p(square) / 2 : StrictMath.log(Math.abs(x[0]));
        return x[0] * gradient[0] - logarithm;
    }

    @Override
    public void offerHessian(Consumer<DenseEntries> dense, BiConsumer<CsrMatrix, SparseEntries> sparse) {
        dense.accept((x, hessian) -> hessian[0][0] = 1 / (1 + x[0] * x[0]));
    }
}
