package dev.conjugo.bench.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conjugo.bench.contender.NativePeers;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.process.Python;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.io.VectorFiles;
import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Prerequisites;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

/** The suites fail if a peer's answer differs from Conjugo's, so a table shows that they agree. */
class JobsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void storeASolid() throws IOException {
        require(() -> Python.find("python3"));
        CsrMatrix a = Problem.ELASTICITY3D.matrix(5);
        double[] xyz = Problem.ELASTICITY3D.coordinates(5);
        double[][] columns = IntStream.range(0, 3)
                .mapToObj(c -> IntStream.range(0, xyz.length / 3)
                        .mapToDouble(p -> xyz[3 * p + c])
                        .toArray())
                .toArray(double[][]::new);
        MatrixFiles.write(a, folder.resolve("solid.npz"));
        VectorFiles.write(folder.resolve("solid_b.npy"), a.diagonal());
        VectorFiles.write(folder.resolve("solid_xyz.npy"), columns);
    }

    private static void require(Runnable peer) {
        try {
            peer.run();
        } catch (ProgramException e) {
            Prerequisites.require(false, String.valueOf(e.getMessage()));
        }
    }

    private static String tables(Object command, Path input) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = new CommandLine(command)
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(input.toString(), "--rounds", "1");
        assertThat(status).as(err.toString()).isZero();
        return out.toString();
    }

    @Test
    void sumsAndProductsAgreeWithSciPyAndEjml() {
        assertThat(tables(new AlgebraCommand(), folder)).containsSubsequence("A + αB", "| solid", "PᵀA P", "| solid");
    }

    @Test
    void modesAgreeWithSciPyAndSlepc() {
        require(NativePeers::slepc);
        assertThat(tables(new EigenCommand(), folder)).contains("| solid", "Geometric mean");
    }

    @Test
    void bothSidesIterateOnLeastSquares() {
        assertThat(tables(new LeastSquaresCommand(), folder.resolve("solid.npz")))
                .contains("| solid", "Geometric mean");
    }

    @Test
    void anotherAnswerIsRefused() {
        assertThatThrownBy(() -> JobOptions.requireAgreement("SciPy", 1.01, 1, 1e-6))
                .hasMessageContaining("SciPy found 1.01");
        assertThatThrownBy(() -> JobOptions.requireAgreement("SciPy", Double.NaN, 1, 1e-6))
                .hasMessageContaining("NaN");
    }
}
