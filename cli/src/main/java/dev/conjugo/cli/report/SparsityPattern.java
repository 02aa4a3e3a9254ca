package dev.conjugo.cli.report;

import dev.conjugo.cli.text.Json;
import dev.conjugo.cli.text.Words;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/** A picture of where a square matrix's entries are, of one size however many there are. */
public final class SparsityPattern {
    private static final int MOST_CELLS = 180;

    private SparsityPattern() {}

    /** Counts the entries in each cell of a grid, and shades the counts on a logarithmic scale. */
    public static Section section(CsrMatrix matrix) {
        Csr a = CsrBridge.arrays(matrix);
        int span = Math.max(0, a.rows() - 1) / MOST_CELLS + 1;
        int side = Math.max(0, a.rows() - 1) / span + 1;
        int[] counts = new int[side * side];
        for (int i = 0; i < a.rows(); i++) {
            int first = i / span * side;
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                counts[first + a.column()[k] / span]++;
            }
        }
        double fullest = StrictMath.log1p(Arrays.stream(counts).max().orElse(0));
        StringBuilder cells = new StringBuilder();
        for (int count : counts) {
            cells.append(count == 0 ? 0 : Math.max(1, Math.round(9 * StrictMath.log1p(count) / fullest)));
        }
        String canvas = "<canvas role=\"img\" aria-label=\"The sparsity pattern\" width=\"" + side + "\" height=\""
                + side + "\"></canvas>";
        return new Section("pattern", "Sparsity pattern", canvas + Html.data(new Json().put("cells", cells.toString())))
                .caption(
                        span == 1
                                ? "Each square is one entry."
                                : "Each dot covers " + Words.count(span) + " rows and columns. Darker is fuller.");
    }
}
