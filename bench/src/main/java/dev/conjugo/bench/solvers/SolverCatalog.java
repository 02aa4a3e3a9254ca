package dev.conjugo.bench.solvers;

import dev.conjugo.bench.contender.ConjugoContender;
import dev.conjugo.bench.contender.Contender;
import dev.conjugo.bench.contender.NativePeers;
import dev.conjugo.bench.contender.RanksDriver;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.workload.Workload;
import dev.conjugo.linear.Preconditioning;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The contenders of {@code solvers}, and most of those of {@code corpus}. In each list the likely fastest come first, so the slow are cut off early. */
public final class SolverCatalog {
    static final List<String> FIXED =
            List.of("amg", "jacobi", "ic", "ict", "chebyshev", "ssor", "block-jacobi", "cholesky", "support-tree");
    static final List<String> PEERS = List.of(
            "hypre-tuned", "gamg", "gamg-tuned", "hypre", "hypre-mesh", "hypre-nodal", "petsc-icc", "petsc-jacobi");
    static final List<String> ALL =
            Stream.of(List.of("auto"), FIXED, PEERS).flatMap(List::stream).toList();

    private static final String HYPRE = "-pc_type hypre -pc_hypre_type boomeramg";
    private static final String TUNED = HYPRE + " -pc_hypre_boomeramg_coarsen_type HMIS"
            + " -pc_hypre_boomeramg_interp_type ext+i -pc_hypre_boomeramg_P_max 4";

    private SolverCatalog() {}

    /** Returns the contender of this name, or throws {@link ProgramException} if this machine lacks it. */
    public static Contender create(String name) {
        if (name.equals("auto") || FIXED.contains(name)) {
            return new ConjugoContender(
                    name, Preconditioning.valueOf(name.toUpperCase(Locale.ROOT).replace('-', '_')));
        }
        return switch (name) {
            case "auto-mpi" -> RanksDriver.contender(name, Preconditioning.AUTO);
            case "petsc-jacobi" -> NativePeers.petsc(name, "-pc_type jacobi");
            case "petsc-icc" -> NativePeers.petsc(name, "-pc_type bjacobi -sub_pc_type icc");
            // Dropping weak couplings, and one smoothing step for two, pay on some meshes.
            case "gamg-tuned" ->
                NativePeers.petsc(
                        name,
                        "-pc_type gamg -pc_gamg_threshold 0.01 -mg_levels_pc_type jacobi -mg_levels_ksp_max_it 1");
            case "gamg" -> NativePeers.petsc(name, "-pc_type gamg");
            case "hypre" -> NativePeers.petsc(name, HYPRE);
            // A higher threshold, and no aggressive level, suit many unstructured meshes in three dimensions.
            case "hypre-mesh" -> NativePeers.petsc(name, TUNED + " -pc_hypre_boomeramg_strong_threshold 0.5");
            case "hypre-tuned" -> NativePeers.petsc(name, TUNED + " -pc_hypre_boomeramg_agg_nl 1");
            // BoomerAMG takes up rigid-body modes only with these two options.
            case "hypre-nodal" ->
                NativePeers.petsc(
                                name,
                                TUNED + " -pc_hypre_boomeramg_nodal_coarsen 6 -pc_hypre_boomeramg_vec_interp_variant 3")
                        .onlyFor(Workload::hasCoordinates);
            default ->
                throw new IllegalArgumentException("--contenders takes " + String.join(", ", ALL) + ", not " + name);
        };
    }

    /** Returns the order of running: with rigid-body modes, GAMG is the peer to beat. */
    static List<Contender> order(List<Contender> contenders, Workload workload) {
        return contenders.stream()
                .sorted(Comparator.comparing(
                        c -> workload.hasCoordinates() && c.name().equals("gamg") ? -1 : ALL.indexOf(c.name())))
                .toList();
    }
}
