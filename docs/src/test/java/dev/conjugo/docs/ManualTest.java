package dev.conjugo.docs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.partitioningBy;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The manual's code runs, and its links lead somewhere. */
class ManualTest {
    /** Each block is a program of its own: import lines, then statements. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "../README.md",
                "embedding.md",
                "accuracy.md",
                "direct.md",
                "algebra.md",
                "eigen.md",
                "least-squares.md",
                "bounds.md"
            })
    void everyJavaBlockCompilesAndRuns(Path page, @TempDir Path folder) throws Exception {
        List<String> blocks = Page.read(page).javaBlocks();
        assertThat(blocks).isNotEmpty();
        for (int i = 0; i < blocks.size(); i++) {
            String name = "Block" + (i + 1);
            compile(Files.writeString(folder.resolve(name + ".java"), program(name, blocks.get(i))));
            URL[] path = {folder.toUri().toURL()};
            try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
                String output = Programs.output(loader.loadClass(name));
                assertThat(output).as(blocks.get(i)).doesNotContain("NaN", "Infinity");
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyRelativeLinkResolves(Path page) throws IOException {
        for (String link : Page.read(page).links()) {
            URI uri = URI.create(link);
            if (uri.isAbsolute()) {
                continue;
            }
            Path target = uri.getPath().isEmpty() ? page : page.resolveSibling(uri.getPath());
            assertThat(target).as("%s links to %s", page, link).exists();
            if (uri.getFragment() != null && target.toString().endsWith(".md")) {
                assertThat(Page.read(target).anchors())
                        .as("%s links to %s", page, link)
                        .contains(uri.getFragment());
            }
        }
    }

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("."))) {
            return Stream.concat(Stream.of(Path.of("../README.md")), files.sorted())
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static String program(String name, String block) {
        Map<Boolean, String> parts =
                block.lines().collect(partitioningBy(line -> line.startsWith("import "), joining("\n")));
        return """
                %s
                public class %s {
                    public static void main(String[] args) throws Exception {
                %s
                    }
                }
                """.formatted(parts.get(true), name, parts.get(false));
    }

    private static void compile(Path source) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] arguments = {
            "-encoding", "UTF-8", "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString()
        };
        int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);
        assertThat(status).as(messages.toString(UTF_8)).isZero();
    }
}
