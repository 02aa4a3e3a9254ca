package dev.conjugo.cli.input;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An input as the user wrote it: a file, FILE:VARIABLE, {@code -} or a word. It is no {@link Path}, since Windows allows those no colon. */
public record Argument(String text) {
    public static final Argument NONE = new Argument("");

    private static final Pattern WITH_VARIABLE = Pattern.compile("(.+):([A-Za-z]\\w*(?:\\.\\w+)*)");

    /** Returns the file, or null if there can be none of that name. */
    public @Nullable Path file() {
        return path(variable() == null ? text : text.substring(0, text.lastIndexOf(':')));
    }

    /** Returns the variable that is named after a file, or null. */
    @Nullable
    String variable() {
        Matcher parts = WITH_VARIABLE.matcher(text);
        return parts.matches() && !exists(text) && exists(parts.group(1)) ? parts.group(2) : null;
    }

    public boolean isStandardInput() {
        return text.equals("-");
    }

    static boolean exists(String name) {
        Path path = path(name);
        return path != null && Files.exists(path);
    }

    private static @Nullable Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            return null;
        }
    }

    /** Returns what messages call it. */
    @Override
    public String toString() {
        return isStandardInput() ? "standard input" : text;
    }
}
