package dev.conjugo.cli.text;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Numbers and names as people read them, the same in every locale. */
public final class Words {
    private static final String[] UNITS = {"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"};

    /** Formats as {@link Locale#ROOT} does, without the cost of loading locale data. */
    private static final @Nullable Locale UNLOCALISED = null;

    private Words() {}

    /** Returns a constant as it is typed in an option: {@code block-jacobi}. */
    public static String kebab(Enum<?> constant) {
        return snake(constant).replace('_', '-');
    }

    /** Returns a constant as a JSON status: {@code iteration_limit}. */
    public static String snake(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** Returns {@code 1,234,567}. */
    public static String count(long count) {
        StringBuilder digits = new StringBuilder(Long.toString(count));
        for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
            digits.insert(at, ',');
        }
        return digits.toString();
    }

    /** Returns {@code 1 row} or {@code 1,234 rows}. */
    public static String count(long count, String noun) {
        String plural = noun.endsWith("y") ? noun.substring(0, noun.length() - 1) + "ies" : noun + "s";
        return count(count) + " " + (count == 1 ? noun : plural);
    }

    /** Returns three digits and an exponent. */
    public static String scientific(double value) {
        return value == 0 ? "0" : String.format(UNLOCALISED, "%.2e", value);
    }

    /** Returns three digits, with an exponent only where it helps. */
    public static String number(double value) {
        double size = Math.abs(value);
        if (size < 0.01 || size >= 1e5 || Double.isNaN(size)) {
            return scientific(value);
        }
        return size >= 999.5 ? count(Math.round(value)) : String.format(UNLOCALISED, "%.3g", value);
    }

    /** Returns a duration with its unit. */
    public static String seconds(double seconds) {
        return seconds < 0.9995 ? number(seconds * 1e3) + " ms" : number(seconds) + " s";
    }

    /** Returns an amount of memory with its unit. */
    public static String bytes(double bytes) {
        int unit = 0;
        for (; bytes >= 1000 && unit < UNITS.length - 1; unit++) {
            bytes /= 1024;
        }
        return (unit == 0 ? count(Math.round(bytes)) : number(bytes)) + " " + UNITS[unit];
    }

    /** Replaces the control characters of a file's name or content, which would break a line or drive a terminal. */
    public static String printable(String text) {
        char[] chars = text.toCharArray();
        for (int i = 0; i < chars.length; i++) {
            chars[i] = Character.isISOControl(chars[i]) ? '?' : chars[i];
        }
        return new String(chars);
    }
}
