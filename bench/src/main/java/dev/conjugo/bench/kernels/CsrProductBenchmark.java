package dev.conjugo.bench.kernels;

import dev.conjugo.bench.contender.MtjContender;
import dev.conjugo.bench.workload.WorkloadSpec;
import dev.conjugo.sparse.internal.csr.Csr;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.csc.mult.MatrixVectorMult_DSCC;
import org.la4j.matrix.sparse.CRSMatrix;
import org.la4j.vector.dense.BasicVector;
import org.ojalgo.matrix.store.R064CSR;
import org.ojalgo.matrix.store.R064Store;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** y = A x in the other JVM libraries, each on its compressed format. */
public class CsrProductBenchmark extends KernelBenchmark {
    @Param({"diffusion3d:20", "diffusion3d:128"})
    public String problem = "";

    @Param({"la4j", "mtj", "ejml", "ojalgo"})
    public String contender = "mtj";

    @Setup
    public void prepare() {
        Variant variant = Variant.parse(contender);
        Csr a = WorkloadSpec.of(problem).load().csr();
        double[] x = random(a.columns(), 1);
        double[] y = new double[a.rows()];
        operation = switch (variant.code()) {
            case "la4j" -> {
                CRSMatrix matrix = new CRSMatrix(a.rows(), a.columns(), a.entries(), a.value(), a.column(), a.start());
                BasicVector u = new BasicVector(x);
                yield () -> matrix.multiply(u).get(a.rows() / 2);
            }
            case "mtj" -> {
                CompRowMatrix matrix = MtjContender.convert(a);
                DenseVector u = new DenseVector(x, false);
                DenseVector v = new DenseVector(y, false);
                yield writing(y, () -> matrix.mult(u, v));
            }
            case "ejml" -> {
                // The rows of A are the columns of Aᵀ, and xᵀAᵀ is the form of EJML's product that does not scatter.
                DMatrixSparseCSC transpose = new DMatrixSparseCSC(a.columns(), a.rows(), 0);
                transpose.col_idx = a.start();
                transpose.nz_rows = a.column();
                transpose.nz_values = a.value();
                transpose.nz_length = a.entries();
                yield writing(y, () -> MatrixVectorMult_DSCC.mult(x, 0, transpose, y, 0));
            }
            case "ojalgo" -> {
                R064CSR matrix = new R064CSR(a.rows(), a.columns(), a.value(), a.column(), a.start());
                R064Store u = R064Store.wrap(x);
                R064Store v = R064Store.wrap(y);
                yield writing(y, () -> matrix.multiply(u, v));
            }
            default -> throw variant.unknown();
        };
    }

    @Benchmark
    public double spmv() {
        return operation.getAsDouble();
    }
}
