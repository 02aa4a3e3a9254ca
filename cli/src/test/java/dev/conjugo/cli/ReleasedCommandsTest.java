package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.io.MatrixFiles;
import dev.conjugo.sparse.io.VectorFiles;
import dev.conjugo.testkit.Mpirun;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What a script written for a release relies on: commands, flags, JSON keys and exit statuses. Additions pass, and
 * neither the wording of messages nor the last bits of x are held. The tables in {@code release-0.1.0} say how to read
 * them.
 */
class ReleasedCommandsTest {
    private static final String BANNER = "%%MatrixMarket matrix coordinate real general\n";
    private static final String SMALL = BANNER + "2 2 4\n1 1 4\n1 2 1\n2 1 1\n2 2 3\n";
    private static final double[] SMALL_INVERSE_TIMES_ONES = {2.0 / 11, 3.0 / 11};
    private static final Pattern ALTERNATIVES = Pattern.compile("\\{(.*)}");
    private static final Pattern CHECK = Pattern.compile("([\\w.]+)([=~<>])(.+)");

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeInputs() throws IOException {
        write("small.mtx", SMALL);
        write("floating.mtx", BANNER + "2 2 4\n1 1 1\n1 2 -1\n2 1 -1\n2 2 1\n");
        write("indefinite.mtx", BANNER + "2 2 4\n1 1 1\n1 2 2\n2 1 2\n2 2 1\n");
        write("nilpotent.mtx", BANNER + "2 2 1\n1 2 1\n");
        write("tiny.mtx", BANNER + "1 1 1\n1 1 1e-200\n");
        write("wide.mtx", BANNER + "% One position is given twice.\n1 2 2\n1 1 1\n1 1 2\n");
        write("ones.txt", "1\n1\n");
        write("first.txt", "1\n0\n");
        write("huge.txt", "1e200\n");
        write("two-columns.txt", "1 0\n2 5\n");
        // These are the nodes of elasticity3d:8.
        Files.write(
                folder.resolve("nodes.txt"),
                IntStream.range(0, 512)
                        .mapToObj(node -> (node % 8 + 1) + " " + node / 8 % 8 + " " + node / 64)
                        .toList());
    }

    static Stream<Arguments> commands() throws IOException {
        return table("commands.txt").flatMap(row -> {
            String checks = row.length > 2 ? row[2] : "";
            return alternatives(row[0]).stream()
                    .map(value -> Arguments.of(choose(row[0], value), row[1], checks.replace("$", value)));
        });
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("commands")
    void aCommandHasItsStatusAndFigures(String line, int status, String checks) {
        if (checks.isEmpty()) {
            Run run = run(line).assertStatus(status);
            assertThat(status == 2 ? run.err() : run.out()).isNotBlank();
            assertThat(run.out().isEmpty()).as("standard output is empty").isEqualTo(status == 2);
            return;
        }
        JsonObject json = run(line + " --json").assertStatus(status).json();
        for (String check : checks.split(" ", -1)) {
            Matcher parts = CHECK.matcher(check);
            assertThat(parts.matches()).as(check).isTrue();
            JsonElement value = at(json, parts.group(1));
            String text = value.isJsonNull() ? "null" : value.getAsString();
            String expected = parts.group(3);
            switch (parts.group(2)) {
                case "=" -> assertThat(text).as(line + ": " + check).isEqualTo(expected);
                case "~" -> assertThat(text).as(line + ": " + check).matches(expected);
                case "<" ->
                    assertThat(value.getAsDouble()).as(line + ": " + check).isLessThan(Double.parseDouble(expected));
                default ->
                    assertThat(value.getAsDouble()).as(line + ": " + check).isGreaterThan(Double.parseDouble(expected));
            }
        }
    }

    static Stream<String[]> jsonKeys() throws IOException {
        return table("json-keys.txt");
    }

    @ParameterizedTest(name = "{0}: {2}")
    @MethodSource("jsonKeys")
    void aKeyHasItsType(String line, String type, String keys) {
        String form = switch (type) {
            case "string" -> "\".*\"";
            case "integer" -> "\\d+";
            case "number" -> "-?\\d.*";
            case "boolean" -> "true|false";
            case "array" -> "\\[.*]";
            default -> throw new IllegalArgumentException(type);
        };
        JsonObject json = run(line + " --json").assertStatus(0).json();
        for (String key : keys.split(" ", -1)) {
            assertThat(at(json, key).toString()).as(line + ": " + key).matches(form);
        }
    }

    /** The JSON does not repeat these flags, so each shows itself by taking another path to the answer. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "solve mesh2d:12 --method gmres --preconditioner none --restart {3,40}",
                "solve poisson2d:8 --preconditioner block-jacobi --block-size {1,8}",
                "solve elasticity3d:8 --preconditioner amg {--block-size=3,--coordinates=@nodes.txt}",
                "minimize rosenbrock --c1 {1e-4,0.4}",
                "minimize rosenbrock --c2 {0.1,0.9}",
                "minimize rosenbrock --memory {1,10}",
                "minimize rosenbrock --interpolation {bisection,quadratic,cubic}",
                "minimize rosenbrock --first-trial {auto,fixed,last-step,last-decrease}",
                "minimize rosenbrock --method hz --restart {0,3}",
                "minimize rosenbrock --method fr {--powell-restart,--no-powell-restart}"
            })
    void eachAlternativeChangesTheRun(String line) {
        String figure = line.startsWith("solve") ? "relative_residual" : "gradient_norm";
        assertThat(alternatives(line))
                .map(value ->
                        run(choose(line, value) + " --json").assertStatus(0).number(figure))
                .as(line)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @CsvSource({"-o, x.mtx, %%MatrixMarket matrix array real general", "--output, x.npy, \223NUMPY"})
    void theSolutionIsWrittenInTheFormatOfItsName(String flag, String name, String signature) throws IOException {
        run("solve @small.mtx --rhs ones " + flag + " @" + name).assertStatus(0);
        assertThat(folder.resolve(name)).content(StandardCharsets.ISO_8859_1).startsWith(signature);
        assertThat(VectorFiles.read(folder.resolve(name))[0]).containsExactly(SMALL_INVERSE_TIMES_ONES, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource({"solve poisson2d:4, solve.html", "minimize rosenbrock, minimize.html"})
    void aReportIsAPage(String line, String name) {
        run(line + " --report @" + name).assertStatus(0);
        assertThat(folder.resolve(name)).content(StandardCharsets.UTF_8).startsWithIgnoringCase("<!doctype html>");
    }

    @ParameterizedTest
    @CsvSource({"converted.mtx, %%MatrixMarket matrix coordinate real", "converted.mtx.gz, '\037\213'"})
    void convertWritesTheSameMatrix(String name, String signature) throws IOException {
        run("convert @small.mtx @" + name).assertStatus(0);
        assertThat(folder.resolve(name)).content(StandardCharsets.ISO_8859_1).startsWith(signature);
        assertIsSmall(MatrixFiles.read(folder.resolve(name)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"solve", "info"})
    void aDashIsStandardInput(String command) {
        Run run = Run.withInput(SMALL.getBytes(StandardCharsets.UTF_8), command, "-", "--json");
        assertThat(run.assertStatus(0).number("nonzeros")).isEqualTo(4);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aDashIsStandardOutput() throws IOException {
        assertIsSmall(MatrixFiles.load(output("convert small.mtx -"), "A").matrix());
        assertThat(VectorFiles.read(output("solve small.mtx --rhs ones -o -"), "x")[0])
                .containsExactly(SMALL_INVERSE_TIMES_ONES, within(1e-7));
        for (String line : List.of("solve small.mtx --report -", "minimize beale --report -")) {
            assertThat(process(java(line)).assertStatus(0).out()).startsWithIgnoringCase("<!doctype html>");
        }
    }

    @ParameterizedTest
    @CsvSource({"solve indefinite.mtx --rhs first.txt, 1", "solve absent.mtx, 2"})
    void theProcessExitsWithTheStatus(String line, int status) throws IOException {
        process(java(line)).assertStatus(status);
    }

    @Test
    void mpiSharesTheSolveAmongTheRanks() throws IOException {
        Run run = process(Mpirun.SHARED_MEMORY.command(2, java("solve poisson2d:8 --mpi --json")));
        assertThat(run.assertStatus(0).number("ranks")).isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"-h", "--help"})
    void everyCommandHasHelp(String flag) {
        String overview = run(flag).assertStatus(0).out();
        for (String command : List.of("solve", "minimize", "info", "convert", "bench", "completion")) {
            assertThat(overview).contains(command);
            assertThat(run(command + " " + flag).assertStatus(0).out()).contains("conjugo " + command);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-V", "--version"})
    void theVersionIsOneLine(String flag) {
        assertThat(run(flag).assertStatus(0).out())
                .startsWith("conjugo ")
                .contains(Runtime.version().toString())
                .hasLineCount(1);
    }

    @Test
    void noCommandIsBadUsage() {
        assertThat(Run.of().assertStatus(2).out()).isEmpty();
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void completionTeachesBashTheCommands() throws IOException {
        write("completion.bash", run("completion").assertStatus(0).out());
        String script = """
                source ./completion.bash
                COMP_LINE='conjugo ' COMP_WORDS=(conjugo '') COMP_CWORD=1
                $(complete -p conjugo | sed -E 's/.*-F ([^ ]+).*/\\1/')
                printf '%s\\n' "${COMPREPLY[@]}"
                """;
        assertThat(process(List.of("bash", "-c", script)).out().lines())
                .contains("solve", "minimize", "info", "convert", "bench", "completion");
    }

    private static void assertIsSmall(CsrMatrix a) {
        assertThat(a)
                .isEqualTo(CsrMatrix.fromCsr(
                        2, 2, new int[] {0, 2, 4}, new int[] {0, 1, 0, 1}, new double[] {4, 1, 1, 3}));
    }

    private static void write(String name, String content) throws IOException {
        Files.writeString(folder.resolve(name), content);
    }

    private static Run run(String line) {
        String prefix = folder + folder.getFileSystem().getSeparator();
        return Run.of(Arrays.stream(line.split(" "))
                .map(word -> word.replace("@", prefix))
                .toArray());
    }

    /** Returns the command of a JVM that starts where the jar does. */
    private static List<String> java(String line) throws IOException {
        Matcher mainClass =
                Pattern.compile("<mainClass>(.+)</mainClass>").matcher(Files.readString(Path.of("pom.xml")));
        assertThat(mainClass.find()).as("pom.xml names the main class").isTrue();
        return Mpirun.java((mainClass.group(1) + " " + line).split(" "));
    }

    private static Run process(List<String> command) {
        return Run.process(new ProcessBuilder(command).directory(folder.toFile()), folder);
    }

    private static InputStream output(String line) throws IOException {
        return new ByteArrayInputStream(
                process(java(line)).assertStatus(0).out().getBytes(StandardCharsets.UTF_8));
    }

    private static Stream<String[]> table(String name) throws IOException {
        try (InputStream in = ReleasedCommandsTest.class.getResourceAsStream("release-0.1.0/" + name)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> line.split(" \\| "));
        }
    }

    /** Returns the values between the line's braces, or one empty value if it has none. */
    private static List<String> alternatives(String line) {
        Matcher braces = ALTERNATIVES.matcher(line);
        return braces.find() ? List.of(braces.group(1).split(",")) : List.of("");
    }

    private static String choose(String line, String value) {
        return ALTERNATIVES.matcher(line).replaceFirst(Matcher.quoteReplacement(value));
    }

    /** Follows a key such as {@code columns.0.status}, and fails if it is absent. */
    private static JsonElement at(JsonObject json, String key) {
        JsonElement value = json;
        for (String step : key.split("\\.", -1)) {
            value = step.matches("\\d+")
                    ? value.getAsJsonArray().get(Integer.parseInt(step))
                    : value.getAsJsonObject().get(step);
            assertThat(value).as("the key " + key).isNotNull();
        }
        return value;
    }
}
