package dev.conjugo.bench.kernels;

import dev.conjugo.internal.parallel.VectorSpace;
import no.uib.cipr.matrix.DenseVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojalgo.array.operation.AXPY;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** y += a x, from L1 to main memory. la4j has no such operation. */
public class AxpyBenchmark extends KernelBenchmark {
    static final int BYTES = 24;
    private static final double A = 0.3;

    @Param({"1024", "32768", "16777216"})
    public int size;

    @Param({"vector", "vector@all", "scalar", "mtj", "ejml", "ojalgo"})
    public String contender = "vector";

    @Setup
    public void prepare() {
        Variant variant = Variant.parse(contender);
        double[] x = random(size, 1);
        double[] y = random(size, 2);
        operation = switch (variant.code()) {
            case "vector", "scalar" -> {
                VectorSpace space = new VectorSpace(size, variant.engine(start(variant), size));
                yield writing(y, () -> space.axpy(A, x, y));
            }
            case "mtj" -> {
                DenseVector u = new DenseVector(x, false);
                DenseVector v = new DenseVector(y, false);
                yield writing(y, () -> v.add(A, u));
            }
            case "ejml" -> {
                DMatrixRMaj u = DMatrixRMaj.wrap(size, 1, x);
                DMatrixRMaj v = DMatrixRMaj.wrap(size, 1, y);
                yield writing(y, () -> CommonOps_DDRM.addEquals(v, A, u));
            }
            case "ojalgo" -> writing(y, () -> AXPY.invoke(y, 0, A, x, 0, 0, size));
            default -> throw variant.unknown();
        };
    }

    @Benchmark
    public double axpy() {
        return operation.getAsDouble();
    }
}
