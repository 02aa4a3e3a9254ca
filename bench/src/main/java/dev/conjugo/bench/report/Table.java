package dev.conjugo.bench.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A table that prints as aligned Markdown, or as CSV. */
public final class Table {
    private final List<List<String>> rows = new ArrayList<>();

    /** Starts a table. Here and in a row, a list stands for its elements, each in a column of its own. */
    public Table(Object... headings) {
        rows.add(flatten(headings));
    }

    public void row(Object... cells) {
        List<String> row = flatten(cells);
        if (row.size() != rows.get(0).size()) {
            throw new IllegalArgumentException("the row " + row + " does not fit the headings " + rows.get(0));
        }
        rows.add(row);
    }

    private static List<String> flatten(Object[] cells) {
        return Stream.of(cells)
                .flatMap(cell -> cell instanceof List<?> list ? list.stream() : Stream.of(cell))
                .map(String::valueOf)
                .toList();
    }

    /** Returns the table under a heading of its own and a line of explanation, or nothing if it has no rows. */
    public String section(String title, String explanation) {
        return rows.size() == 1 ? "" : "### " + title + "\n\n" + explanation + "\n\n" + this + "\n";
    }

    public String csv() {
        return rows.stream()
                .map(row -> row.stream().map(Table::quoted).collect(Collectors.joining(",", "", "\n")))
                .collect(Collectors.joining());
    }

    private static String quoted(String cell) {
        return cell.contains(",") || cell.contains("\"") ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    /** Returns Markdown, with the first column aligned left and the others right. */
    @Override
    public String toString() {
        List<List<String>> lines = new ArrayList<>();
        rows.forEach(row ->
                lines.add(row.stream().map(cell -> cell.replace("|", "\\|")).toList()));
        int[] widths = new int[rows.get(0).size()];
        List<String> rule = new ArrayList<>();
        for (int c = 0; c < widths.length; c++) {
            for (List<String> line : lines) {
                widths[c] = Math.max(Math.max(3, widths[c]), line.get(c).length());
            }
            rule.add("-".repeat(widths[c] - 1) + (c == 0 ? "-" : ":"));
        }
        lines.add(1, rule);
        StringBuilder text = new StringBuilder();
        for (List<String> line : lines) {
            for (int c = 0; c < widths.length; c++) {
                String padding = " ".repeat(widths[c] - line.get(c).length());
                text.append("| ")
                        .append(c == 0 ? line.get(c) + padding : padding + line.get(c))
                        .append(' ');
            }
            text.append("|\n");
        }
        return text.toString();
    }
}
