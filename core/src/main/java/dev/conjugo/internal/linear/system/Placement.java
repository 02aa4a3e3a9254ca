package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.parallel.NodeMap;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;

/** Where one rank's rows lie in the whole matrix. Their own columns come first, and then the ghosts. Every rank calls the methods that take arguments together. */
public interface Placement {
    /** The rows of a matrix that one process holds whole. */
    Placement WHOLE = new Placement() {
        @Override
        public long firstRow() {
            return 0;
        }

        @Override
        public NodeMap nodes(int size) {
            return NodeMap.WHOLE;
        }

        @Override
        public double[] withGhosts(double[] v) {
            return v;
        }

        @Override
        public Rows transpose(Csr a, Executor executor) {
            return new Rows(Transpose.of(a, executor), this);
        }
    };

    /** Returns the number of the first of these rows in the whole matrix. */
    long firstRow();

    /** Returns the map of the columns, as nodes of this many unknowns, which must be 1 or the block size. */
    NodeMap nodes(int size);

    /** Returns a vector's values at all the columns that the rows use. The result may be {@code v} itself. */
    double[] withGhosts(double[] v);

    /** Returns this rank's rows of the transpose of the matrix of which it holds the rows {@code a}. */
    Rows transpose(Csr a, Executor executor);
}
