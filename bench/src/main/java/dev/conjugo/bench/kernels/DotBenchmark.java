package dev.conjugo.bench.kernels;

import dev.conjugo.internal.parallel.VectorSpace;
import no.uib.cipr.matrix.DenseVector;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.la4j.vector.dense.BasicVector;
import org.ojalgo.array.ArrayR064;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** x·y, from L1 to main memory. */
public class DotBenchmark extends KernelBenchmark {
    static final int BYTES = 16;

    @Param({"1024", "32768", "16777216"})
    public int size;

    @Param({"vector", "vector@all", "scalar", "la4j", "mtj", "ejml", "ojalgo"})
    public String contender = "vector";

    @Setup
    public void prepare() {
        Variant variant = Variant.parse(contender);
        double[] x = random(size, 1);
        double[] y = random(size, 2);
        operation = switch (variant.code()) {
            case "vector", "scalar" -> {
                VectorSpace space = new VectorSpace(size, variant.engine(start(variant), size));
                yield () -> space.dot(x, y);
            }
            case "la4j" -> {
                BasicVector u = new BasicVector(x);
                BasicVector v = new BasicVector(y);
                yield () -> u.innerProduct(v);
            }
            case "mtj" -> {
                DenseVector u = new DenseVector(x, false);
                DenseVector v = new DenseVector(y, false);
                yield () -> u.dot(v);
            }
            case "ejml" -> {
                DMatrixRMaj u = DMatrixRMaj.wrap(size, 1, x);
                DMatrixRMaj v = DMatrixRMaj.wrap(size, 1, y);
                yield () -> VectorVectorMult_DDRM.innerProd(u, v);
            }
            case "ojalgo" -> {
                ArrayR064 u = ArrayR064.wrap(x);
                ArrayR064 v = ArrayR064.wrap(y);
                yield () -> u.dot(v);
            }
            default -> throw variant.unknown();
        };
    }

    @Benchmark
    public double dot() {
        return operation.getAsDouble();
    }
}
