package dev.conjugo.sparse.io;

import java.io.IOException;

/**
 * A file is damaged, ambiguous, of an unsupported kind or past a limit. The message gives the file, the line where
 * there is one, and what was expected.
 */
public final class FileFormatException extends IOException {
    private static final long serialVersionUID = 1;

    /** The file's name. */
    private final String file;

    /** The line, or 0. */
    private final long line;

    FileFormatException(String file, long line, String problem, Throwable cause) {
        super(file + (line > 0 ? ", line " + line : "") + ": " + problem, cause);
        this.file = file;
        this.line = line;
    }

    /** Returns the file's path, or the name that was given with its stream. */
    public String file() {
        return file;
    }

    /** Returns the line at fault, counted from 1, or 0 if the fault has no line. */
    public long line() {
        return line;
    }
}
