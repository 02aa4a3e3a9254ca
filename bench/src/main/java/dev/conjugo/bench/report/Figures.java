package dev.conjugo.bench.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;

/** Numbers as the tables show them, in any locale. NaN stands for a figure that was not measured. */
public final class Figures {
    public static final String ABSENT = "–";

    private Figures() {}

    /** Returns three significant digits, with no exponent. */
    public static String number(double value) {
        return Double.isFinite(value) ? rounded(value).toPlainString() : ABSENT;
    }

    private static BigDecimal rounded(double value) {
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(3));
        return rounded.setScale(rounded.scale() + 3 - rounded.precision());
    }

    public static String time(double seconds) {
        if (!Double.isFinite(seconds)) {
            return ABSENT;
        }
        String[] units = {" s", " ms", " µs", " ns"};
        BigDecimal value = rounded(seconds);
        int unit = 0;
        for (; unit < units.length - 1 && value.compareTo(BigDecimal.ONE) < 0; unit++) {
            value = value.movePointRight(3);
        }
        return value.toPlainString() + units[unit];
    }

    public static String ratio(double value) {
        return format("%.2f", value);
    }

    public static String percent(double fraction) {
        return format("%.0f%%", 100 * fraction);
    }

    public static String residual(double value) {
        return format("%.1e", value);
    }

    public static String count(long value) {
        return String.format(Locale.ROOT, "%,d", value);
    }

    public static String threads(int count) {
        return count + (count == 1 ? " thread" : " threads");
    }

    private static String format(String pattern, double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value) : ABSENT;
    }
}
