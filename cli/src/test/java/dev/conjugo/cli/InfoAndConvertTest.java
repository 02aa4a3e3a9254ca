package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoAndConvertTest {
    @Test
    void infoCountsWhatAGridHas() {
        Run run = Run.of("info", "poisson2d:10", "--json").assertStatus(0);
        assertThat(run.number("nonzeros")).isEqualTo(460);
        assertThat(run.number("bandwidth")).isEqualTo(10);
        assertThat(run.number("positive_diagonal")).isEqualTo(100);
        assertThat(run.number("dominant_rows")).isEqualTo(100);
        assertThat(run.number("strictly_dominant_rows")).isEqualTo(36);
        assertThat(run.number("matrix_bytes")).isEqualTo(12 * 460 + 4 * 100);
        assertThat(run.text("symmetric")).isEqualTo("true");
        assertThat(run.text("method")).isEqualTo("cg");
    }

    @Test
    void infoFindsBlocksAndTheLayoutThatSolveUses() {
        Run info = Run.of("info", "elasticity3d:6", "--json");
        assertThat(info.number("block_size")).isEqualTo(3);
        assertThat(info.text("layout"))
                .isEqualTo(Run.of("solve", "elasticity3d:6", "--json").text("layout"));
    }

    @Test
    void anEmptyMatrixIsDescribedAndSolved() {
        byte[] empty = Samples.bytes("%%MatrixMarket matrix coordinate real general\n0 0 0\n");
        assertThat(Run.withInput(empty, "info", "-", "--json").number("rows")).isZero();
        assertThat(Run.withInput(empty, "solve", "-", "--json").text("status")).isEqualTo("converged");
    }

    @Test
    void convertKeepsEveryBit(@TempDir Path folder) throws IOException {
        Path packed = folder.resolve("a.mtx.gz");
        Path plain = folder.resolve("a.mtx");
        Run.of("convert", "diffusion3d:6", packed).assertStatus(0);
        Run.of("convert", packed, plain).assertStatus(0);
        assertThat(MatrixFiles.read(plain)).isEqualTo(Problem.DIFFUSION3D.matrix(6));
        Run.of("convert", plain, folder.resolve("a.npz")).assertRefused("Matrix Market");
    }

    @Test
    void helpHasExamplesAndNamesEveryProblem() {
        assertThat(Run.of("--help").assertStatus(0).out()).contains("Examples:", "solve", "info", "convert", "bench");
        String help = Run.of("solve", "--help").assertStatus(0).out();
        for (Problem problem : Problem.values()) {
            assertThat(help).contains(problem.toString());
        }
    }
}
