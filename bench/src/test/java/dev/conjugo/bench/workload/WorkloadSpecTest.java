package dev.conjugo.bench.workload;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadSpecTest {
    @Test
    void aFolderGivesItsMatricesInOrder(@TempDir Path folder) throws IOException {
        for (String name : List.of("b.mtx.gz", "a.mtx", "notes.tsv")) {
            Files.createFile(folder.resolve(name));
        }
        assertThat(WorkloadSpec.parse(List.of(folder.toString(), "mesh2d:9")))
                .extracting(WorkloadSpec::name)
                .containsExactly("a", "b", "mesh2d:9");
    }

    @Test
    void aWrongNameIsRefusedWithTheRightOnes() {
        for (String wrong : List.of("poisson4d:3", "poisson3d:0", "missing.mtx")) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> WorkloadSpec.of(wrong))
                    .withMessageContainingAll(wrong, "stencil27");
        }
    }

    @Test
    void resizingFindsTheNearestSide() {
        WorkloadSpec.Generated large = WorkloadSpec.Generated.parse("elasticity3d:48");
        assertThat(large.withRows(large.rows() / 64.0).size()).isEqualTo(12);
    }
}
