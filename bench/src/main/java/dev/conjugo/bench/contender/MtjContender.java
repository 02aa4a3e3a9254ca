package dev.conjugo.bench.contender;

import dev.conjugo.bench.timing.Clock;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import no.uib.cipr.matrix.DenseVector;
import no.uib.cipr.matrix.Vector;
import no.uib.cipr.matrix.sparse.AbstractIterationMonitor;
import no.uib.cipr.matrix.sparse.CG;
import no.uib.cipr.matrix.sparse.CompRowMatrix;
import no.uib.cipr.matrix.sparse.DiagonalPreconditioner;
import no.uib.cipr.matrix.sparse.IterativeSolverNotConvergedException;

/** MTJ's Jacobi-PCG, which runs on one thread. */
public final class MtjContender implements Contender {
    public static final String VERSION = "MTJ 1.0.4";

    public static CompRowMatrix convert(Csr a) {
        int[][] columns = new int[a.rows()][];
        Arrays.setAll(columns, i -> Arrays.copyOfRange(a.column(), a.start()[i], a.start()[i + 1]));
        CompRowMatrix matrix = new CompRowMatrix(a.rows(), a.columns(), columns);
        System.arraycopy(a.value(), 0, matrix.getData(), 0, a.entries());
        return matrix;
    }

    @Override
    public String name() {
        return "mtj";
    }

    @Override
    public String version() {
        return VERSION;
    }

    @Override
    public boolean compilesAtRunTime() {
        return true;
    }

    @Override
    public boolean suits(Workload workload, int threads) {
        return threads == 1;
    }

    @Override
    public LoadedSolver load(Workload given, int threads, int maxIterations) {
        Workload workload = given.banded();
        CompRowMatrix a = convert(workload.csr());
        DenseVector b = new DenseVector(workload.b());
        DenseVector x = new DenseVector(b.size());
        Monitor monitor = new Monitor(b.norm(Vector.Norm.Two), workload.tolerance(), maxIterations);
        CG cg = new CG(x);
        cg.setIterationMonitor(monitor);
        return new LoadedSolver() {
            @Override
            public double setUp(double limitSeconds) {
                return Clock.seconds(() -> {
                    cg.setPreconditioner(new DiagonalPreconditioner(b.size()));
                    cg.getPreconditioner().setMatrix(a);
                });
            }

            @Override
            public Run solve(double atLeastSeconds, double limitSeconds) {
                monitor.stopwatch.repeat(atLeastSeconds, () -> {
                    try {
                        cg.solve(a, b, x.zero());
                    } catch (IterativeSolverNotConvergedException e) {
                        throw new IllegalStateException("only a monitor throws this, and ours does not", e);
                    }
                });
                return monitor.stopwatch.checked(workload, x.getData(), monitor.residual() / monitor.bNorm);
            }
        };
    }

    private static final class Monitor extends AbstractIterationMonitor {
        private final Stopwatch stopwatch = new Stopwatch();
        private final double bNorm;
        private final double tolerance;
        private final int maxIterations;

        Monitor(double bNorm, double tolerance, int maxIterations) {
            this.tolerance = tolerance;
            this.bNorm = bNorm;
            this.maxIterations = maxIterations;
        }

        @Override
        protected boolean convergedI(double norm) {
            residual = norm;
            stopwatch.completed(iter);
            return !(norm > tolerance * bNorm) || iter >= maxIterations;
        }

        @Override
        protected boolean convergedI(double norm, Vector x) {
            return convergedI(norm);
        }
    }
}
