package dev.conjugo.sparse.internal.format;

import java.io.IOException;

/** A reader's refusal. The entry point, which knows the file's name, turns it into the public exception. */
public final class Malformed extends IOException {
    private static final long serialVersionUID = 1;
    private static final int QUOTED_LENGTH = 60;

    private final long line;
    private final String problem;

    /** A fault at a line, counted from 1; 0 stands for none. */
    public Malformed(long line, String problem) {
        super(problem);
        this.line = line;
        this.problem = problem;
    }

    /** A fault of the file as a whole. */
    public Malformed(String problem) {
        this(0, problem);
    }

    public static Malformed expected(long line, String wanted, String found) {
        return new Malformed(
                line, "expected " + wanted + ", but found " + (found.isBlank() ? "nothing" : quote(found)));
    }

    public static Malformed complex(long line) {
        return new Malformed(line, "expected real values, but the file holds complex ones, which are not supported");
    }

    /** Quotes a file's text so that it is short and cannot steer a terminal. */
    public static String quote(String text) {
        String shown = text.strip();
        return "'" + printable(shown.length() > QUOTED_LENGTH ? shown.substring(0, QUOTED_LENGTH) + "..." : shown)
                + "'";
    }

    /** Replaces control characters other than tabs. */
    public static String printable(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            if (Character.isISOControl(chars[i]) && chars[i] != '\t') {
                chars[i] = '?';
            }
        }
        return new String(chars);
    }

    public long line() {
        return line;
    }

    public String problem() {
        return problem;
    }
}
