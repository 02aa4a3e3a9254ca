package dev.conjugo.mpi.internal.system;

import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.stream.IntStream;

/** Finds the unknowns of a node from a sample of each rank's rows. */
final class NodeSize {
    private static final int SAMPLES = 251;

    /** Columns are taken modulo this multiple of every size, so that they fit an int. */
    private static final long COLUMNS = 6L << 28;

    private NodeSize() {}

    /** Returns the largest of 6, 3 and 2 whose aligned blocks are nearly full on every rank, or else 1. Collective. */
    static int of(Group group, RowBlock a) {
        int rows = a.csr().rows();
        for (int size : new int[] {6, 3, 2}) {
            boolean aligned = !group.any(rows % size != 0);
            if (aligned && !group.any(rows > 0 && !BlockPattern.fits(sample(a, size), size))) {
                return size;
            }
        }
        return 1;
    }

    private static Csr sample(RowBlock a, int size) {
        Csr csr = a.csr();
        int nodes = csr.rows() / size;
        int[] start = new int[size * Math.min(SAMPLES, nodes) + 1];
        IntStream.Builder column = IntStream.builder();
        for (int s = 0; s + 1 < start.length; s++) {
            int i = size * (nodes <= SAMPLES ? s / size : Csr.sampledRow(s / size, nodes)) + s % size;
            IntStream.range(csr.start()[i], csr.start()[i + 1])
                    .map(k -> (int) (a.columns().global(csr.column()[k]) % COLUMNS))
                    .sorted()
                    .forEach(column);
            start[s + 1] = start[s] + csr.length(i);
        }
        return new Csr(start.length - 1, (int) COLUMNS, start, column.build().toArray(), new double[0]);
    }
}
