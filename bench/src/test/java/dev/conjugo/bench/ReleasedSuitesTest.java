package dev.conjugo.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParseResult;

/** The released command lines of {@code conjugo bench} still parse to the values typed. No benchmark runs. */
class ReleasedSuitesTest {
    @ParameterizedTest(name = "{0} {1} {2}")
    @CsvSource(delimiter = '|', textBlock = """
            peers      | --threads         | 3,5
            peers      | --contenders      | conjugo,conjugo-mpi,petsc,eigen,mtj,petsc-baij,petsc-sbaij
            peers      | --rounds          | 7
            peers      | --iterations      | 7
            minimizers | --gtol            | 0.25
            minimizers | --variables       | 8
            minimizers | --rounds          | 7
            minimizers | --python          | first,second
            scaling    | --parts           | sizes,weak,strong
            scaling    | --threads         | 3,5
            scaling    | --per-thread      | 0.25
            scaling    | --sizes           | 0.25,0.5
            scaling    | --rounds          | 7
            scaling    | --iterations      | 7
            scaling    | --output          | results
            solvers    | --add             | mesh2d:9
            solvers    | --threads         | 7
            solvers    | --contenders      | auto,amg,jacobi,ic,ict,chebyshev,ssor,block-jacobi
            solvers    | --contenders      | hypre-tuned,gamg,hypre,hypre-nodal,petsc-icc,petsc-jacobi
            solvers    | --rounds          | 7
            solvers    | --cut-off         | 2.5
            solvers    | --limit           | 2.5
            corpus a   | --systems         | first,second
            corpus a   | --contenders      | cholesky,auto,cholmod,ejml,ojalgo
            corpus a   | --threads         | 7
            corpus a   | --rounds          | 7
            corpus a   | --limit           | 2.5
            sequences  | --parts           | batch,heat,refresh
            sequences  | --refresh         | mesh2d:9,poisson3d:9
            sequences  | --heat            | 7
            sequences  | --remember        | 7
            sequences  | --batch           | mesh2d:9
            sequences  | --iterations      | 7
            sequences  | --preconditioners | auto,none,jacobi,block_jacobi,ssor,chebyshev,ic,ict,ilu,amg
            sequences  | --threads         | 7
            sequences  | --rounds          | 7
            files      | --megabytes       | 0.25
            files      | --rounds          | 7
            files      | --python          | other
            startup a  | --rounds          | 7
            startup a  | --launcher        | other
            startup a  | --python          | other
            """)
    void aFlagTakesItsValues(String suite, String flag, String values) {
        assertThat(values(parse(suite + " " + flag + " " + values).matchedOption(flag)))
                .usingElementComparator(String.CASE_INSENSITIVE_ORDER)
                .containsExactly(values.split(","));
    }

    @ParameterizedTest
    @CsvSource({"peers, mesh2d:9 a.mtx", "solvers, mesh2d:9 a.mtx", "scaling, mesh2d:9", "startup, a.mtx"})
    void aSuiteTakesItsProblems(String suite, String problems) {
        assertThat(values(parse(suite + " " + problems).matchedPositional(0))).containsExactly(problems.split(" "));
    }

    @Test
    void kernelsLeavesItsArgumentsToJmh() {
        String arguments = "triad|spmv -p problem=mesh2d:9 -f 3 -rf json -help";
        assertThat(parse("kernels " + arguments).unmatched()).containsExactly(arguments.split(" "));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "peers",
                "minimizers",
                "kernels",
                "scaling",
                "solvers",
                "corpus",
                "sequences",
                "files",
                "startup"
            })
    void everySuiteHasHelp(String suite) {
        for (String flag : List.of("-h", "--help")) {
            assertThat(output(0, suite + " " + flag)).contains(("conjugo bench " + suite).strip());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "no-such-suite",
                "peers --no-such-flag",
                "scaling --parts no-such-part",
                "startup",
                "corpus",
                "corpus no-such-folder"
            })
    void badUsageHasStatusTwo(String line) {
        assertThat(output(2, line)).isEmpty();
    }

    private static ParseResult parse(String line) {
        return Bench.commandLine().parseArgs(line.split(" ")).subcommand();
    }

    private static List<String> values(ArgSpec argument) {
        Object value = argument.getValue();
        List<?> values = value instanceof List<?> list ? list : List.of(value);
        return values.stream().map(String::valueOf).toList();
    }

    private static String output(int status, String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int actual = Bench.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(line.isBlank() ? new String[0] : line.strip().split(" "));
        assertThat(actual).as(err.toString()).isEqualTo(status);
        return out.toString();
    }
}
