package dev.conjugo.cli.report;

import static dev.conjugo.cli.report.Html.escape;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.conjugo.cli.option.Destination;
import dev.conjugo.sparse.internal.format.output.AtomicFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Objects;

/** One HTML file that needs nothing else: the verdict, a few headline figures, then cards in the order added. */
public final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    /** A content security policy under which the browser fetches nothing, whatever the page holds. */
    private static final String POLICY =
            "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

    private final String subject;
    private final String verdict;
    private final boolean success;
    private final StringBuilder figures = new StringBuilder();
    private final StringBuilder sections = new StringBuilder();
    private String advice = "";

    /** Starts a page on a {@code subject}, such as {@code conjugo solve a.mtx}, with a sentence on how it ended. */
    public Page(String subject, String verdict, boolean success) {
        this.subject = subject;
        this.verdict = verdict;
        this.success = success;
    }

    /** Sets what to try, which appears under the verdict unless it is empty. */
    public Page advice(String text) {
        advice = text.isEmpty() ? "" : "<p class=\"advice\">" + escape(text) + "</p>";
        return this;
    }

    /** Adds a headline figure. */
    public Page figure(String label, String value) {
        figures.append("<div><dt>" + escape(label) + "</dt><dd>" + escape(value) + "</dd></div>");
        return this;
    }

    /** Adds a card. */
    public Page add(Section section) {
        sections.append(section.html());
        return this;
    }

    /** Writes the page, whole or not at all. */
    public void write(Path file) throws IOException {
        byte[] html = html().getBytes(UTF_8);
        Destination.write(file, target -> AtomicFile.write(target, out -> out.write(html)));
    }

    private String html() throws IOException {
        return String.join(
                "\n",
                "<!DOCTYPE html>",
                "<html lang=\"en\"><head><meta charset=\"utf-8\">",
                "<meta http-equiv=\"Content-Security-Policy\" content=\"" + POLICY + "\">",
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">",
                "<title>" + escape(subject) + "</title>",
                "<style>" + resource(UPLOT + "dist/uPlot.min.css") + "\n" + resource("page.css") + "</style>",
                "</head><body>",
                "<header class=\"" + (success ? "success" : "failure") + "\">",
                "<p class=\"subject\">" + escape(subject) + "</p><h1>" + escape(verdict) + "</h1>" + advice,
                "<dl class=\"figures\">" + figures + "</dl></header>",
                "<main>\n" + sections + "</main>",
                "<noscript><p>The charts need JavaScript.</p></noscript>",
                "<script>/* uPlot\n" + resource(UPLOT + "LICENSE") + "*/",
                resource(UPLOT + "dist/uPlot.iife.min.js") + "</script>",
                "<script>" + resource("page.js") + "</script>",
                "</body></html>\n");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
