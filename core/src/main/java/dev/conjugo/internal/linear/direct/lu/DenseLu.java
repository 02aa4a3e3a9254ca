package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.stream.IntStream;

/** The inverse of a nearly full matrix, which is one {@link Front} and needs no order. */
final class DenseLu implements PreparedPreconditioner {
    /** The share of its entries that a matrix must store. It is above that of a triangle, which needs no factors. */
    private static final double FULL = 2.0 / 3;

    private final Supernode factors;
    private final double[] y;
    private final double[] work;

    DenseLu(Csr a, double negligible, Engine engine) {
        int n = a.rows();
        Front front =
                new Front(IntStream.range(0, n).toArray(), IntStream.range(0, n).toArray(), n);
        for (int i = 0; i < n; i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                front.value[a.column()[k]][i] = a.value()[k];
            }
        }
        this.factors = front.factor(negligible, new SchurUpdate(engine));
        this.y = new double[n];
        this.work = new double[n];
    }

    static boolean suits(Csr a) {
        return a.entries() >= FULL * a.rows() * a.rows();
    }

    @Override
    public void apply(double[] r, double[] z) {
        System.arraycopy(r, 0, y, 0, y.length);
        factors.forward(y, work);
        factors.backward(y, z, work);
    }
}
