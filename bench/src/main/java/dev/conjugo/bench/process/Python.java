package dev.conjugo.bench.process;

import java.util.ArrayList;
import java.util.List;

/** A Python interpreter that has SciPy. */
public record Python(String program, String sciPyVersion) {
    /** Throws {@link ProgramException} saying what to install if the program lacks SciPy. */
    public static Python find(String program) {
        try {
            return new Python(
                    program, Programs.output(program, "-W", "ignore", "-c", "import scipy; print(scipy.__version__)"));
        } catch (ProgramException e) {
            throw new ProgramException("run `" + program + " -m pip install scipy`, or name another with --python", e);
        }
    }

    /** Returns whether this SciPy predates 1.12, which brought its multithreaded C++ reader. */
    public boolean hasSlowReader() {
        return sciPyVersion.matches("(0|1\\.(\\d|1[01]))\\..*");
    }

    /** Returns the command that runs a script among the drivers. */
    public List<String> command(String script, String... arguments) {
        List<String> command = new ArrayList<>(List.of(program, "-c", Programs.source(script)));
        command.addAll(List.of(arguments));
        return command;
    }

    @Override
    public String toString() {
        return "SciPy " + sciPyVersion;
    }
}
