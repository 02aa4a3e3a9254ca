package dev.conjugo.mpi.internal.binding;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the environment tells of the program that started this process. */
public final class Launcher {
    private final Map<String, String> environment;

    public Launcher(Map<String, String> environment) {
        this.environment = environment;
    }

    /** Returns whether it speaks MPICH's protocol, as Hydra and {@code srun --mpi=pmi2} do, and is not Open MPI's own. */
    boolean suitsMpich() {
        return environment.containsKey("PMI_SIZE") && !environment.containsKey("OMPI_COMM_WORLD_SIZE");
    }

    /** Returns the variable that says that it started several processes, such as {@code PMI_SIZE=4}, or null. */
    @Nullable
    String claimOfSeveral() {
        for (String name : List.of("OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS")) {
            String size = environment.get(name);
            if (size != null) {
                return size.matches("0*[01]|.*\\D.*|") ? null : name + "=" + size;
            }
        }
        return null;
    }

    /** Returns whether this process is a rank other than 0. */
    public boolean isLaterRank() {
        for (String name : List.of("PMIX_RANK", "PMI_RANK", "SLURM_PROCID")) {
            String rank = environment.get(name);
            if (rank != null) {
                return !rank.equals("0");
            }
        }
        return false;
    }
}
