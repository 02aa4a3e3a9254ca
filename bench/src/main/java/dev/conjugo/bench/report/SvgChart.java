package dev.conjugo.bench.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** An SVG line chart over whole numbers, with both axes linear from zero. */
public final class SvgChart {
    private static final int LEFT = 64;
    private static final int RIGHT = 470;
    private static final int TOP = 70;
    private static final int BOTTOM = 350;

    /** The first line is the grey reference line. Dashes tell the lines apart without colour. */
    private static final String[] COLOURS = {"#999999", "#0072b2", "#d55e00", "#009e73"};

    private static final String[] DASHES = {"2 4", "none", "9 4", "4 3"};

    private final List<Integer> xs;
    private final List<String> names = new ArrayList<>();
    private final List<double[]> lines = new ArrayList<>();

    /** Starts a chart over the values {@code xs}, which must be positive and ascending. */
    public SvgChart(List<Integer> xs) {
        this.xs = List.copyOf(xs);
    }

    /** Adds a line with a value for each x. It has no point where that is NaN. */
    public SvgChart line(String name, double[] ys) {
        names.add(name);
        lines.add(ys.clone());
        return this;
    }

    public String svg(String title, String subtitle, String xLabel, String yLabel) {
        double highest = lines.stream()
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .max()
                .orElse(1);
        double step = Math.pow(2, Math.ceil(Math.log(highest / 6) / Math.log(2)));
        int steps = (int) Math.ceil(highest / step);
        double top = steps * step;
        StringBuilder svg =
                new StringBuilder("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 680 410' width='680'"
                        + " height='410' font-family='sans-serif' font-size='13' role='img'>\n");
        svg.append("<title>")
                .append(escaped(title))
                .append("</title>\n<rect width='680' height='410' fill='white'/>\n");
        svg.append(text(LEFT, 28, "font-size='16' font-weight='bold'", title));
        svg.append(text(LEFT, 48, "font-size='11' fill='#555'", subtitle));
        for (int tick = 0; tick <= steps; tick++) {
            double y = y(tick * step, top);
            svg.append(format("<path d='M%d %.1fH%d' stroke='#ddd'/>\n", LEFT, y, RIGHT));
            svg.append(text(
                    LEFT - 8,
                    y + 4,
                    "text-anchor='end'",
                    String.valueOf(tick * step).replaceFirst("\\.0$", "")));
        }
        double labelled = 0;
        for (int value : xs) {
            if (x(value) - labelled > 22) {
                labelled = x(value);
                svg.append(text(labelled, BOTTOM + 20, "text-anchor='middle'", String.valueOf(value)));
            }
        }
        svg.append(text((LEFT + RIGHT) / 2.0, BOTTOM + 44, "text-anchor='middle'", xLabel));
        svg.append(text(-(TOP + BOTTOM) / 2.0, 20, "text-anchor='middle' transform='rotate(-90)'", yLabel));
        for (int line = 0; line < lines.size(); line++) {
            draw(svg, line, top);
        }
        return svg + "</svg>\n";
    }

    private void draw(StringBuilder svg, int line, double top) {
        double[] ys = lines.get(line);
        String colour = COLOURS[line % COLOURS.length];
        String pen = format(
                "fill='none' stroke='%s' stroke-width='2' stroke-dasharray='%s'", colour, DASHES[line % DASHES.length]);
        int[] present = IntStream.range(0, ys.length)
                .filter(i -> Double.isFinite(ys[i]))
                .toArray();
        String points = Arrays.stream(present)
                .mapToObj(i -> format("%.1f,%.1f", x(xs.get(i)), y(ys[i], top)))
                .collect(Collectors.joining(" "));
        svg.append(format("<polyline points='%s' %s/>\n", points, pen));
        for (int i : present) {
            svg.append(format("<circle cx='%.1f' cy='%.1f' r='3' fill='%s'/>\n", x(xs.get(i)), y(ys[i], top), colour));
        }
        int row = TOP + 24 * line;
        svg.append(format("<path d='M%d %dh30' %s/>\n", RIGHT + 20, row, pen));
        svg.append(text(RIGHT + 58, row + 4, "", names.get(line)));
    }

    private double x(int value) {
        return LEFT + (RIGHT - LEFT) * (double) value / xs.get(xs.size() - 1);
    }

    private static double y(double value, double top) {
        return BOTTOM - (BOTTOM - TOP) * value / top;
    }

    private static String text(double x, double y, String attributes, String text) {
        return format("<text x='%.1f' y='%.1f' %s>%s</text>\n", x, y, attributes, escaped(text));
    }

    private static String escaped(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;");
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be this module's only use of its library.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
