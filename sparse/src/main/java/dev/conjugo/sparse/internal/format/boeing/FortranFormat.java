package dev.conjugo.sparse.internal.format.boeing;

import dev.conjugo.sparse.internal.format.Malformed;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Fortran format of one repeated field, such as {@code (16I5)} or {@code (1P,5D16.9)}.
 *
 * @param kind the descriptor's first letter
 * @param scale the k of a scale factor kP
 * @param margin the columns that are skipped at the start of a line
 * @param gapAfter those that are skipped after each field
 */
record FortranFormat(
        String text, int perLine, char kind, int width, int decimals, int scale, int margin, int gapAfter) {
    private static final Pattern SHAPE =
            Pattern.compile("\\((?:(?<margin>\\d{1,2})X,)?(?:(?<scale>[+-]?\\d{1,2})P,?)?(?<repeat>[1-9]\\d{0,3})?"
                    + "(?:\\((?:(?<gap>\\d{1,2})X,)?(?:(?<inner>[+-]?\\d{1,2})P,?)?)?"
                    + "(?<kind>ES|EN|[IFEDG])(?<width>[1-9]\\d{0,2})(?:\\.(?<decimals>\\d{1,3}))?(?:E\\d)?"
                    + "(?:(?:,(?<after>\\d{1,2})X)?\\))?(?:,\\d{1,2}X)?\\)");

    /** Returns the outermost bracketed parts of a line. */
    static List<String> split(String line) {
        List<String> formats = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (int at = 0; at < line.length(); at++) {
            if (line.charAt(at) == '(' && depth++ == 0) {
                start = at;
            } else if (line.charAt(at) == ')' && depth > 0 && --depth == 0) {
                formats.add(line.substring(start, at + 1));
            }
        }
        return formats;
    }

    static FortranFormat parse(String text, long line) throws Malformed {
        Matcher parts = SHAPE.matcher(text.replace(" ", "").toUpperCase(Locale.ROOT));
        if (!parts.matches()) {
            throw Malformed.expected(line, "a Fortran format such as (16I5) or (1P,4E20.12)", text);
        }
        return new FortranFormat(
                text,
                number(parts.group("repeat"), 1),
                parts.group("kind").charAt(0),
                number(parts.group("gap"), 0) + number(parts.group("width"), 0),
                number(parts.group("decimals"), 0),
                number(parts.group("inner"), number(parts.group("scale"), 0)),
                number(parts.group("margin"), 0),
                number(parts.group("after"), 0));
    }

    /** Returns the column, from 0, at which a line's field starts. */
    int start(int field) {
        return margin + field * (width + gapAfter);
    }

    private static int number(@Nullable String digits, int absent) {
        return digits == null ? absent : Integer.parseInt(digits);
    }
}
