package dev.conjugo.bench.corpus;

import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.workload.SystemFile;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.ojalgo.matrix.decomposition.SparseQDLDL;
import org.ojalgo.matrix.store.R064CSC;

/** The sparse factorisations of EJML and ojAlgo: a program for {@link DriverTurns}, which replies with its seconds. */
public final class JavaPeerDriver {
    enum Route {
        EJML,
        OJALGO
    }

    private JavaPeerDriver() {}

    /** Takes a route, and the files of the system and the answer. */
    public static void main(String[] args) throws IOException {
        Route route = Route.valueOf(args[0]);
        Workload system = SystemFile.read(Path.of(args[1]));
        // The rows of the lower triangle are the columns of the upper one, which is what both libraries take.
        Csr a = lowerTriangle(CsrBridge.arrays(system.matrix()));
        BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        while (input.readLine() != null) {
            System.gc();
            double start = Clock.now();
            double[] x = switch (route) {
                case EJML -> ejml(a, system.b());
                case OJALGO -> ojAlgo(a, system.b());
            };
            double seconds = Clock.now() - start;
            SystemFile.giveAnswer(Path.of(args[2]), x);
            System.out.println("ok " + seconds);
        }
    }

    private static Csr lowerTriangle(Csr a) {
        int[] start = new int[a.rows() + 1];
        int[] column = new int[a.entries()];
        double[] value = new double[a.entries()];
        int count = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1] && a.column()[k] <= i; k++) {
                column[count] = a.column()[k];
                value[count++] = a.value()[k];
            }
            start[i + 1] = count;
        }
        return new Csr(a.rows(), a.rows(), start, Arrays.copyOf(column, count), Arrays.copyOf(value, count));
    }

    private static double[] ejml(Csr a, double[] b) {
        int n = b.length;
        DMatrixSparseCSC upper = new DMatrixSparseCSC(n, n, 0);
        upper.col_idx = a.start();
        upper.nz_rows = a.column();
        upper.nz_values = a.value();
        upper.nz_length = a.entries();
        var solver = LinearSolverFactory_DSCC.cholesky(FillReducing.NONE);
        requireFactored(solver.setA(upper));
        DMatrixRMaj x = new DMatrixRMaj(n, 1);
        solver.solve(DMatrixRMaj.wrap(n, 1, b), x);
        return x.data;
    }

    private static double[] ojAlgo(Csr a, double[] b) {
        R064CSC upper = new R064CSC(a.rows(), a.rows(), a.value(), a.column(), a.start());
        SparseQDLDL ldl = new SparseQDLDL();
        requireFactored(ldl.factor(upper));
        double[] x = b.clone();
        ldl.ftran(x);
        return x;
    }

    private static void requireFactored(boolean factored) {
        if (!factored) {
            throw new IllegalArgumentException("the factorisation failed");
        }
    }
}
