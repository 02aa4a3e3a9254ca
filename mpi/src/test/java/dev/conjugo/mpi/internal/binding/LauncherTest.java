package dev.conjugo.mpi.internal.binding;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;

class LauncherTest {
    @Test
    void theLaunchersOwnMpiIsTriedFirst() {
        Launcher hydra = new Launcher(Map.of("PMI_SIZE", "4", "PMI_RANK", "2"));
        Launcher openMpi =
                new Launcher(Map.of("OMPI_COMM_WORLD_SIZE", "1", "PMIX_RANK", "0", "SLURM_STEP_NUM_TASKS", "3"));
        assertThat(MpiLibrary.candidates(hydra, false))
                .startsWith("libmpich.so.12")
                .contains("libmpi.so.40");
        assertThat(MpiLibrary.candidates(openMpi, false))
                .startsWith("libmpi.so.40")
                .contains("libmpich.so.12");
        assertThat(MpiLibrary.candidates(openMpi, true)).startsWith("/opt/homebrew/lib/libmpi.dylib");
        assertThat(hydra.claimOfSeveral()).isEqualTo("PMI_SIZE=4");
        assertThat(hydra.isLaterRank()).isTrue();
        assertThat(openMpi.claimOfSeveral()).isNull();
        assertThat(openMpi.isLaterRank()).isFalse();
    }
}
