package dev.conjugo.sparse.internal.format.market;

import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.format.Entries;
import dev.conjugo.sparse.internal.format.Grid;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import dev.conjugo.sparse.internal.format.SymmetryType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** Collects the entries of parsed blocks, in the file's order. */
final class Body implements Entries.Origin {
    /** A block's place in the file, from which an entry's line can be found without storing one for each entry. */
    private record Span(long firstEntry, long firstLine, BitSet skipped) {}

    private final Header header;
    private final List<Span> spans = new ArrayList<>();
    private int[] row = {};
    private int[] column = {};
    private double[] value = {};
    private long count;
    private long lines;
    private long bytes;

    Body(Header header, long headerLines) {
        this.header = header;
        this.lines = headerLines;
    }

    void append(Block block) throws Malformed {
        if (block.fault != null) {
            throw new Malformed(lines + block.fault.line(), block.fault.problem());
        }
        if (block.count > 0 && count <= header.entries()) {
            spans.add(new Span(count, lines + 1, (BitSet) block.skipped.clone()));
        }
        if (count + block.count <= header.entries()) {
            store(block, (int) count);
        }
        count += block.count;
        lines += block.lines;
        bytes += block.length;
        try {
            Limits.requireSubstance(bytes, Math.min(count, header.entries()), lines);
        } catch (Malformed e) {
            throw count > header.entries() ? miscount("at least ") : e;
        }
    }

    private void store(Block block, int at) throws Malformed {
        boolean indexed = header.indices() > 0;
        if (at + block.count > value.length) {
            int capacity = Limits.capacity(at + block.count, header.entries(), indexed ? 16 : 8);
            value = Arrays.copyOf(value, capacity);
            row = Arrays.copyOf(row, indexed ? capacity : 0);
            column = Arrays.copyOf(column, row.length);
        }
        System.arraycopy(block.value, 0, value, at, block.count);
        if (indexed) {
            System.arraycopy(block.row, 0, row, at, block.count);
            System.arraycopy(block.column, 0, column, at, block.count);
        }
    }

    Grid finish(List<String> warnings) throws Malformed {
        if (count != header.entries()) {
            throw miscount("");
        }
        if (header.indices() == 0) {
            double[] full = header.symmetry() == SymmetryType.GENERAL ? value : unfolded();
            return new Grid.Dense(header.rows(), header.columns(), full, true);
        }
        Csr matrix = new Entries(header.rows(), header.columns(), row, column, value)
                .assemble(header.symmetry(), this, warnings);
        return new Grid.Sparse(header.pattern() ? Entries.asPattern(matrix) : matrix);
    }

    /** A symmetric array lists the lower triangle by columns; a skew-symmetric one leaves out the diagonal too. */
    private double[] unfolded() {
        int n = header.rows();
        double[] full = new double[n * n];
        int k = 0;
        for (int j = 0; j < n; j++) {
            for (int i = header.symmetry() == SymmetryType.SKEW ? j + 1 : j; i < n; i++, k++) {
                full[i * n + j] = value[k] == 0 ? value[k] : header.symmetry().mirror(value[k]);
                full[j * n + i] = value[k];
            }
        }
        return full;
    }

    private Malformed miscount(String bound) {
        return new Malformed(
                count > header.entries() ? lineOf(header.entries()) : lines,
                "expected " + header.entries() + " entries, as the size line says, but found " + bound + count);
    }

    @Override
    public long lineOf(int entry) {
        int index = spans.size() - 1;
        while (spans.get(index).firstEntry() > entry) {
            index--;
        }
        Span span = spans.get(index);
        int line = -1;
        for (long k = span.firstEntry(); k <= entry; k++) {
            line = span.skipped().nextClearBit(line + 1);
        }
        return span.firstLine() + line;
    }
}
