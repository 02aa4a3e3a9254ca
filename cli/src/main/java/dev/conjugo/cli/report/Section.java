package dev.conjugo.cli.report;

import static dev.conjugo.cli.report.Html.escape;

import dev.conjugo.cli.text.Summary;
import java.util.List;

/** One card of a page. Every string is shown as text, except the markup given to {@link #drawing}. */
public final class Section {
    /** A labelled amount, with the words that state it. */
    public record Bar(String label, double amount, String text) {}

    private final String style;
    private final String title;
    private final String body;

    Section(String style, String title, String body) {
        this.style = style;
        this.title = title;
        this.body = body;
    }

    /** Shows labelled facts. */
    public static Section facts(String title, List<Summary.Row> rows) {
        StringBuilder html = new StringBuilder("<table>");
        for (Summary.Row row : rows) {
            html.append("<tr><th>" + escape(row.label()) + "</th><td>" + escape(row.text()) + "</td></tr>");
        }
        return new Section("facts", title, html + "</table>");
    }

    /** Shows a table. */
    public static Section table(String title, List<String> headings, List<List<String>> rows) {
        StringBuilder html = new StringBuilder("<table><thead><tr>");
        headings.forEach(heading -> html.append("<th>" + escape(heading) + "</th>"));
        html.append("</tr></thead><tbody>");
        for (List<String> row : rows) {
            html.append("<tr>");
            row.forEach(cell -> html.append("<td class=\"cell\">" + escape(cell) + "</td>"));
            html.append("</tr>");
        }
        return new Section("table", title, html + "</tbody></table>");
    }

    /** Shows the parts of a whole. */
    public static Section bars(String title, List<Bar> bars) {
        double total = bars.stream().mapToDouble(Bar::amount).sum();
        StringBuilder html = new StringBuilder("<table>");
        for (Bar bar : bars) {
            long percent = total > 0 ? Math.round(100 * bar.amount() / total) : 0;
            html.append("<tr><th>" + escape(bar.label()) + "</th><td><div class=\"bar\" style=\"width:" + percent
                    + "%\"></div></td><td>" + escape(bar.text()) + " (" + percent + "%)</td></tr>");
        }
        return new Section("bars", title, html + "</table>");
    }

    /** Shows lines as they are. */
    public static Section lines(String title, List<String> lines) {
        return new Section(
                "wide",
                title,
                "<pre>" + String.join("\n", lines.stream().map(Html::escape).toList()) + "</pre>");
    }

    /** Shows the caller's own markup, such as an SVG picture. Any text in it must have been through {@link Html#escape}. */
    public static Section drawing(String title, String markup) {
        return new Section("drawing", title, markup);
    }

    /** Returns this section with a sentence under it. */
    public Section caption(String text) {
        return new Section(style, title, body + "<p class=\"caption\">" + escape(text) + "</p>");
    }

    String html() {
        return "<section class=\"" + style + "\"><h2>" + escape(title) + "</h2>" + body + "</section>\n";
    }
}
