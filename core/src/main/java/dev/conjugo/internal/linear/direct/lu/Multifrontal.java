package dev.conjugo.internal.linear.direct.lu;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/**
 * The multifrontal method on the pattern of A + Aᵀ (Duff and Reid, 1984). A front sums its own rows and columns of A and its
 * children's Schur complements, eliminates what it can, and leaves the rest on a stack for its parent. Its size is found
 * only then, so delayed pivots need no foresight.
 */
final class Multifrontal {
    private final Csr a;
    private final Csr transpose;
    private final Deque<Front> stack = new ArrayDeque<>();

    // The front under way: its rows and columns, and the place among them of each row and column of A that it has.
    private final int[] rows;
    private final int[] columns;
    private final int[] rowPlace;
    private final int[] columnPlace;
    private int size;

    private Multifrontal(Csr a, Executor executor) {
        this.a = a;
        this.transpose = Transpose.of(a, executor);
        this.rows = new int[a.rows()];
        this.columns = new int[a.rows()];
        this.rowPlace = new int[a.rows()];
        this.columnPlace = new int[a.rows()];
    }

    /** Factors a matrix that is in the order of its {@link AssemblyTree}, whose fronts start at {@code first}. */
    static Supernode[] factor(Csr a, int[] first, double negligible, Engine engine) {
        Multifrontal method = new Multifrontal(a, engine.executor());
        SchurUpdate schur = new SchurUpdate(engine);
        Supernode[] supernodes = new Supernode[first.length - 1];
        for (int f = 0; f < supernodes.length; f++) {
            engine.executor().checkpoint();
            Front front = method.assemble(first[f], first[f + 1]);
            supernodes[f] = front.factor(negligible, schur);
            if (!supernodes[f].isRoot()) {
                method.stack.push(front);
            }
        }
        return supernodes;
    }

    private Front assemble(int from, int to) {
        List<Front> children = new ArrayList<>();
        while (!stack.isEmpty() && isChild(stack.element(), to)) {
            children.add(stack.pop());
        }
        Front front = layOut(from, to, children);
        for (int p = from; p < to; p++) {
            for (int k = a.start()[p + 1] - 1; k >= a.start()[p] && a.column()[k] >= p; k--) {
                front.value[columnPlace[a.column()[k]]][rowPlace[p]] = a.value()[k];
            }
            for (int k = transpose.start()[p + 1] - 1;
                    k >= transpose.start()[p] && transpose.column()[k] > p;
                    k--) {
                front.value[columnPlace[p]][rowPlace[transpose.column()[k]]] =
                        transpose.value()[k];
            }
        }
        for (Front child : children) {
            front.extendAdd(child, rowPlace, columnPlace);
        }
        return front;
    }

    /** A front's parent holds the first of the columns that it left unsummed. */
    private static boolean isChild(Front front, int parentEnd) {
        for (int j = front.summed; j < front.columns.length; j++) {
            if (front.columns[j] < parentEnd) {
                return true;
            }
        }
        return false;
    }

    /** Lists the front's own rows and columns, then those that its children delayed, then the later ones that they touch. */
    private Front layOut(int from, int to, List<Front> children) {
        size = 0;
        for (int p = from; p < to; p++) {
            append(p, p);
        }
        for (Front child : children) {
            for (int k = child.pivots; k < child.summed; k++) {
                append(child.rows[k], child.columns[k]);
            }
        }
        int summed = size;
        for (Front child : children) {
            appendNew(child.rows, child.summed, child.rows.length, to);
        }
        appendNew(a.column(), a.start()[from], a.start()[to], to);
        appendNew(transpose.column(), transpose.start()[from], transpose.start()[to], to);
        return new Front(Arrays.copyOf(rows, size), Arrays.copyOf(columns, size), summed);
    }

    private void appendNew(int[] indices, int from, int to, int least) {
        for (int k = from; k < to; k++) {
            int i = indices[k];
            if (i >= least && (rowPlace[i] >= size || rows[rowPlace[i]] != i)) {
                append(i, i);
            }
        }
    }

    private void append(int row, int column) {
        rows[size] = row;
        columns[size] = column;
        rowPlace[row] = size;
        columnPlace[column] = size++;
    }
}
