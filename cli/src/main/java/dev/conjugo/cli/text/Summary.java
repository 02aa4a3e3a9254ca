package dev.conjugo.cli.text;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;

/** A headline and labelled facts, for a person. A report shows the same facts as a table. */
public final class Summary {
    /** One fact. */
    public record Row(String label, String text) {}

    private final String headline;
    private final List<Row> rows = new ArrayList<>();
    private String advice = "";

    /** Starts with the sentence that matters most. */
    public Summary(String headline) {
        this.headline = headline;
    }

    /** Adds a fact. */
    public Summary row(String label, String text) {
        rows.add(new Row(label, text));
        return this;
    }

    /** Sets what to do next, which is printed last. */
    public Summary advise(String advice) {
        this.advice = advice;
        return this;
    }

    /** Returns the facts so far. */
    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Prints the headline, then the facts in two columns. */
    public void print(PrintWriter out) {
        int width = 0;
        for (Row row : rows) {
            width = Math.max(width, row.label().length());
        }
        out.println(Words.printable(headline));
        for (Row row : rows) {
            out.println(
                    "  " + row.label() + " ".repeat(width + 2 - row.label().length()) + Words.printable(row.text()));
        }
        if (!advice.isEmpty()) {
            out.println(Words.printable(advice));
        }
    }
}
