package dev.conjugo.cli.minimize;

import dev.conjugo.cli.report.Section;
import dev.conjugo.minimize.Objective;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** The iterates of a run in two variables over the function's contours, as SVG. */
final class ContourMap {
    /** Grid cells across and down, each {@code CELL} units of the picture wide. */
    private static final int ACROSS = 200;

    private static final int DOWN = 150;
    private static final int CELL = 2;
    private static final int WIDTH = CELL * ACROSS;
    private static final int HEIGHT = CELL * DOWN;

    /** The shares of the picture that lie below each contour, close together where the function is low. */
    private static final double[] SHARES = {0.003, 0.012, 0.03, 0.06, 0.11, 0.18, 0.27, 0.38, 0.5, 0.63, 0.76, 0.89};

    /** The most iterates that get a dot each. */
    private static final int MOST_DOTS = 300;

    /** A range of one variable. */
    private record Span(double low, double high) {
        static Span around(List<double[]> path, double[] end, int axis) {
            DoubleSummaryStatistics seen =
                    path.stream().mapToDouble(x -> x[axis]).summaryStatistics();
            seen.accept(end[axis]);
            double width = seen.getMax() - seen.getMin();
            double size = Math.abs(end[axis]);
            double margin = width > 1e-9 * size ? width / 5 : size > 0 ? size / 2 : 1;
            return new Span(seen.getMin() - margin, seen.getMax() + margin);
        }

        double at(double fraction) {
            return low + fraction * (high - low);
        }

        double fraction(double value) {
            return (value - low) / (high - low);
        }
    }

    private final List<double[]> path;
    private final double[] end;
    private final Span across;
    private final Span up;

    /** f at the grid's corners, by rows from the top. */
    private final double[][] f = new double[DOWN + 1][ACROSS + 1];

    private final StringBuilder svg = new StringBuilder();

    ContourMap(Objective objective, List<double[]> path, double[] end) {
        this.path = path;
        this.end = end;
        this.across = Span.around(path, end, 0);
        this.up = Span.around(path, end, 1);
        double[] gradient = new double[2];
        for (int row = 0; row <= DOWN; row++) {
            for (int column = 0; column <= ACROSS; column++) {
                double[] x = {across.at((double) column / ACROSS), up.at(1 - (double) row / DOWN)};
                f[row][column] = objective.evaluate(x, gradient);
            }
        }
    }

    Section section() {
        draw(
                "<svg viewBox=\"-64 -6 %d %d\" role=\"img\" aria-label=\"The path over the contours\"",
                WIDTH + 72, HEIGHT + 44);
        draw(" font-size=\"11\" fill=\"#5b6675\" stroke-linejoin=\"round\">");
        contours();
        axes();
        iterates();
        return Section.drawing("Path", svg + "</svg>")
                .caption("From the open circle to the filled one, which is the result. Darker contours are lower.");
    }

    private void contours() {
        double[] sorted = Arrays.stream(f)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        for (int k = 0; k < SHARES.length && sorted.length > 0; k++) {
            double level = sorted[(int) (SHARES[k] * sorted.length)];
            draw("<path class=\"contour\" fill=\"none\" stroke=\"#2563c9\" stroke-width=\".8\"");
            draw(" opacity=\"%.2f\" d=\"", 0.9 - 0.7 * k / (SHARES.length - 1));
            for (int row = 0; row < DOWN; row++) {
                for (int column = 0; column < ACROSS; column++) {
                    cell(row, column, level);
                }
            }
            draw("\"><title>f = %.4g</title></path>", level);
        }
    }

    /** Marching squares: walks round a cell, and joins the points at which its edges cross the level in pairs. */
    private void cell(int row, int column, double level) {
        int[] rows = {row, row, row + 1, row + 1, row};
        int[] columns = {column, column + 1, column + 1, column, column};
        if (!Double.isFinite(f[row][column] + f[row][column + 1] + f[row + 1][column] + f[row + 1][column + 1])) {
            return;
        }
        int crossings = 0;
        for (int e = 0; e < 4; e++) {
            double a = f[rows[e]][columns[e]];
            double b = f[rows[e + 1]][columns[e + 1]];
            if ((a < level) != (b < level)) {
                double t = (level - a) / (b - a);
                svg.append(crossings++ % 2 == 0 ? 'M' : 'L')
                        .append(tenths(CELL * (columns[e] + t * (columns[e + 1] - columns[e]))))
                        .append(' ')
                        .append(tenths(CELL * (rows[e] + t * (rows[e + 1] - rows[e]))));
            }
        }
    }

    private void axes() {
        draw("<rect width=\"%d\" height=\"%d\" fill=\"none\" stroke=\"#c9d0da\"/>", WIDTH, HEIGHT);
        for (BigDecimal tick : ticks(across)) {
            draw(
                    "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">%s</text>",
                    x(tick.doubleValue()), HEIGHT + 16, label(tick));
        }
        for (BigDecimal tick : ticks(up)) {
            draw("<text x=\"-6\" y=\"%.1f\" text-anchor=\"end\">%s</text>", y(tick.doubleValue()) + 4, label(tick));
        }
        draw("<text x=\"%d\" y=\"%d\">x₁</text><text x=\"-62\" y=\"%d\">x₂</text>", WIDTH / 2, HEIGHT + 34, HEIGHT / 2);
    }

    /** Returns a few multiples of 1, 2 or 5 times a power of ten. */
    private static List<BigDecimal> ticks(Span span) {
        double rough = (span.high - span.low) / 6;
        if (!(rough >= Double.MIN_NORMAL && Double.isFinite(rough))) {
            return List.of();
        }
        int exponent = (int) Math.floor(Math.log10(rough));
        double digits = rough / Math.pow(10, exponent);
        BigDecimal step = BigDecimal.valueOf(digits > 5 ? 10 : digits > 2 ? 5 : 2, -exponent);
        long first = (long) Math.ceil(span.low / step.doubleValue());
        long last = (long) Math.floor(span.high / step.doubleValue());
        return LongStream.rangeClosed(first, last)
                .mapToObj(k -> step.multiply(BigDecimal.valueOf(k)).stripTrailingZeros())
                .toList();
    }

    private static String label(BigDecimal tick) {
        String plain = tick.toPlainString();
        return plain.length() <= 7
                ? plain
                : tick.round(MathContext.DECIMAL32)
                        .toString()
                        .replace("E+", "e")
                        .replace('E', 'e');
    }

    /** Draws the path. An iterate within half a unit of the last one drawn is left out, to keep the file small. */
    private void iterates() {
        draw(
                "<polyline fill=\"none\" stroke=\"#d9730d\" stroke-width=\"%s\" points=\"",
                path.size() > MOST_DOTS ? 1 : 1.5);
        double[] last = {Double.NaN, Double.NaN};
        for (double[] point : path) {
            double[] here = {x(point[0]), y(point[1])};
            if (!(Math.hypot(here[0] - last[0], here[1] - last[1]) < 0.5)) {
                draw("%.1f,%.1f ", here[0], here[1]);
                last = here;
            }
        }
        draw("\"/>");
        if (path.size() <= MOST_DOTS) {
            path.forEach(point -> dot(point, 2.2, "fill=\"#d9730d\""));
        }
        dot(path.get(0), 4.5, "fill=\"#fff\" stroke=\"#1b2430\" stroke-width=\"1.5\"");
        dot(end, 4.5, "fill=\"#1b2430\"");
    }

    private void dot(double[] point, double radius, String paint) {
        draw("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%s\" %s/>", x(point[0]), y(point[1]), radius, paint);
    }

    private double x(double value) {
        return WIDTH * across.fraction(value);
    }

    private double y(double value) {
        return HEIGHT * (1 - up.fraction(value));
    }

    private static double tenths(double value) {
        return Math.rint(10 * value) / 10;
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency for one private method.
    private void draw(String format, Object... values) {
        svg.append(String.format(Locale.ROOT, format, values));
    }
}
