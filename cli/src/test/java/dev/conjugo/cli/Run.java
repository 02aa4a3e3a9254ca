package dev.conjugo.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import dev.conjugo.cli.shell.Shell;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;

/** What a user sees of one command. */
public record Run(int status, String out, String err) {
    /** Runs in this JVM. */
    public static Run of(Object... args) {
        return withInput(new byte[0], args);
    }

    public static Run withInput(byte[] in, Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        Shell shell = new Shell(new ByteArrayInputStream(in), new PrintWriter(out), new PrintWriter(err), false);
        int status = Main.run(shell, Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(), err.toString());
    }

    /** Runs a process, keeping its streams in files in {@code folder}. */
    public static Run process(ProcessBuilder builder, Path folder) {
        try {
            Path out = Files.createTempFile(folder, "out", ".txt");
            Path err = Files.createTempFile(folder, "err", ".txt");
            Process process = builder.redirectOutput(out.toFile())
                    .redirectError(err.toFile())
                    .start();
            try {
                process.getOutputStream().close();
                assertThat(process.waitFor(2, TimeUnit.MINUTES))
                        .as("the process ends")
                        .isTrue();
                return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
            } finally {
                process.destroyForcibly();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Parses standard output, which must be one strict JSON object. */
    public JsonObject json() {
        assertThat(out).as(err).startsWith("{");
        try (JsonReader reader = new JsonReader(new StringReader(out))) {
            reader.setStrictness(Strictness.STRICT);
            JsonObject object = JsonParser.parseReader(reader).getAsJsonObject();
            assertThat(reader.peek()).isEqualTo(JsonToken.END_DOCUMENT);
            return object;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public String text(String key) {
        return json().get(key).getAsString();
    }

    public double number(String key) {
        return json().get(key).getAsDouble();
    }

    public Run assertStatus(int expected) {
        assertThat(status).as(out + err).isEqualTo(expected);
        return this;
    }

    /** Checks for status 2, silence on standard output, and at most two lines that hold the given words. */
    public void assertRefused(String... words) {
        assertStatus(2);
        assertThat(out).isEmpty();
        assertThat(err).startsWith("conjugo: ").contains(words).doesNotContain("Exception", "internal error");
        assertThat(err.lines()).hasSizeBetween(1, 2);
    }
}
