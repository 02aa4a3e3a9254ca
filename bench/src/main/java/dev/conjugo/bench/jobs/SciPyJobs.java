package dev.conjugo.bench.jobs;

import dev.conjugo.bench.contender.NativePeers;
import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.process.Python;
import dev.conjugo.bench.workload.SystemFile;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import java.nio.file.Path;
import java.util.Map;

/** A Python process that holds some matrices. */
final class SciPyJobs implements AutoCloseable {
    final Driver driver;

    /** Starts one with huge pages, whose idle BLAS threads do not spin through another contender's turn. */
    SciPyJobs(Python python) {
        this.driver = new Driver(
                python.command("scipy_jobs.py"),
                Map.of("GLIBC_TUNABLES", NativePeers.MALLOC, "OPENBLAS_THREAD_TIMEOUT", "16"));
    }

    void load(String name, CsrMatrix matrix, double[] b) {
        Path file = SystemFile.temporary();
        try {
            SystemFile.write(file, CsrBridge.arrays(matrix), b, 1, new double[0]);
            driver.ask("load " + name + " " + matrix.columns() + " " + file);
        } finally {
            SystemFile.delete(file);
        }
    }

    @Override
    public void close() {
        driver.close();
    }
}
