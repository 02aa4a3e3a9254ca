package dev.conjugo.bench.contender;

import dev.conjugo.bench.process.Driver;
import dev.conjugo.bench.process.ProgramException;
import dev.conjugo.bench.process.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** PETSc, Eigen and CHOLMOD. Each method builds its driver, or throws {@link ProgramException} saying what to install. */
public final class NativePeers {
    /** Makes malloc use huge pages and keep freed memory, as a JVM does, so that no solve pays for page faults. */
    public static final String MALLOC =
            "glibc.malloc.hugetlb=1:glibc.malloc.mmap_max=0:glibc.malloc.trim_threshold=4000000000";

    private NativePeers() {}

    /** Returns PETSc's CG with these options, on one single-threaded MPI rank for each thread. */
    public static DriverContender petsc(String name, String options) {
        try {
            Path program = Programs.compile("petsc.c", "PETSc", "mpicc", "-O3", "-march=native", "-pthread");
            List<String> command = new ArrayList<>(List.of(program.toString()));
            command.addAll(List.of(options.split(" ")));
            Map<String, String> environment =
                    Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1", "GLIBC_TUNABLES", MALLOC);
            String version = "PETSc " + Programs.output("pkg-config", "--modversion", "PETSc");
            if (options.contains("hypre")) {
                version = "hypre " + Programs.output(program.toString(), "--hypre-version");
            }
            return new DriverContender(
                            name, version, false, ranks -> new Driver(Programs.mpirun(ranks, command), environment))
                    .reordered();
        } catch (ProgramException e) {
            throw missing(e, "libpetsc-real-dev openmpi-bin gcc pkg-config");
        }
    }

    /** Returns Eigen's Jacobi-PCG on OpenMP threads. */
    public static Contender eigen() {
        try {
            Path program = Programs.compile(
                    "eigen.cpp", "eigen3", "g++", "-std=c++17", "-O3", "-march=native", "-DNDEBUG", "-fopenmp");
            String version = "Eigen " + Programs.output("pkg-config", "--modversion", "eigen3");
            return new DriverContender("eigen", version, false, threads -> {
                        Map<String, String> environment = Map.of(
                                "OMP_NUM_THREADS",
                                String.valueOf(threads),
                                "OMP_PROC_BIND",
                                "true",
                                "GLIBC_TUNABLES",
                                MALLOC);
                        return new Driver(List.of(program.toString()), environment);
                    })
                    .reordered();
        } catch (ProgramException e) {
            throw missing(e, "libeigen3-dev g++ pkg-config");
        }
    }

    /** Returns CHOLMOD's driver. It is linked to OpenBLAS directly, which so wins over the system's default BLAS. */
    public static Path cholmod() {
        try {
            return Programs.compile(
                    "cholmod.c",
                    "openblas",
                    "gcc",
                    "-O2",
                    "-I/usr/include/suitesparse",
                    "-Wl,--no-as-needed",
                    "-lcholmod");
        } catch (ProgramException e) {
            throw missing(e, "libsuitesparse-dev libopenblas-pthread-dev gcc pkg-config");
        }
    }

    /** Returns SLEPc's driver, which is linked to OpenBLAS in the same way. */
    public static Path slepc() {
        try {
            return Programs.compile("slepc.c", "SLEPc", "mpicc", "-O2", "-Wl,--no-as-needed", "-lopenblas");
        } catch (ProgramException e) {
            throw missing(e, "libslepc-real-dev libopenblas-pthread-dev pkg-config");
        }
    }

    private static ProgramException missing(ProgramException cause, String packages) {
        return new ProgramException(
                "on Debian or Ubuntu, run `apt install " + packages + "` (" + cause.getMessage() + ")", cause);
    }
}
