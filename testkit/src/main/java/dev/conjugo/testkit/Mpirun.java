package dev.conjugo.testkit;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The command lines of MPI jobs that stay on this machine. */
public enum Mpirun {
    SHARED_MEMORY("vader"),
    LOOPBACK_TCP("tcp"),
    /** MPICH under its Debian names. It spins while it waits, so give it no more ranks than cores. */
    MPICH("sm,self");

    private final String transport;

    Mpirun(String transport) {
        this.transport = transport;
    }

    private static boolean answers(String program, String words) {
        try {
            Process process = new ProcessBuilder(program, "--version")
                    .redirectErrorStream(true)
                    .start();
            return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).contains(words);
        } catch (IOException e) {
            return false;
        }
    }

    /** Returns the command that starts a program on this many ranks, or skips the test if this MPI is absent. */
    public List<String> command(int ranks, List<String> program) {
        if (this == MPICH) {
            Prerequisites.require(
                    answers("mpiexec.mpich", "HYDRA"), "mpiexec.mpich is not on the PATH (apt install mpich)");
            List<String> hydra = List.of(
                    "mpiexec.mpich",
                    "-launcher",
                    "fork",
                    "-hosts",
                    "127.0.0.1",
                    "-localhost",
                    "127.0.0.1",
                    "-genv",
                    "UCX_TLS",
                    transport,
                    "-n",
                    String.valueOf(ranks));
            return Stream.concat(hydra.stream(), program.stream()).toList();
        }
        Prerequisites.require(
                answers("mpirun", "Open MPI"), "Open MPI's mpirun is not on the PATH (apt install openmpi-bin)");
        List<String> command = new ArrayList<>(List.of("mpirun", "-q", "-n", String.valueOf(ranks)));
        command.addAll(List.of("--oversubscribe", "--bind-to", "none"));
        for (String setting : List.of(
                "pml=ob1",
                "osc=sm",
                "btl=self," + transport,
                "btl_tcp_if_include=127.0.0.1/8",
                "oob_tcp_if_include=127.0.0.1/8",
                "mpi_yield_when_idle=1",
                "odls_base_sigkill_timeout=0")) {
            command.add("--mca");
            command.addAll(List.of(setting.split("=", 2)));
        }
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--allow-run-as-root");
        }
        command.addAll(program);
        return command;
    }

    /** Returns the name of this MPI's C compiler. */
    public String compiler() {
        return this == MPICH ? "mpicc.mpich" : "mpicc";
    }

    /** Returns the command of a JVM that starts quickly on the tests' class path, given flags, a class and arguments. */
    public static List<String> java(String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(List.of(arguments));
        return command;
    }
}
