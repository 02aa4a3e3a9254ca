package dev.conjugo.internal.landscape;

import dev.conjugo.minimize.DenseHessian;
import dev.conjugo.minimize.Objective;
import dev.conjugo.minimize.SparseHessian;
import dev.conjugo.sparse.CsrMatrix;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** A built-in problem: a function with exact first and second derivatives, and its standard start. */
public interface Landscape extends Objective {
    /** Returns the start, in a new array. */
    double[] start();

    /** Hands the Hessian to whichever of the two takes its form. */
    void offerHessian(Consumer<DenseHessian> dense, BiConsumer<CsrMatrix, SparseHessian> sparse);
}
