package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Heap;

/**
 * The memory that a job needs, from the size of its matrix.
 *
 * @param vectors how many vectors it is sure to hold
 * @param furtherVectors how many more it may come to hold
 * @param bytesPerEntry what its layout and preconditioner are likely to add, for each entry
 */
public record Footprint(double vectors, double furtherVectors, double bytesPerEntry) {
    /** The matrix and nothing else. */
    public static final Footprint MATRIX = new Footprint(0, 0, 0);

    /** CG with Jacobi, the leanest solve: b and x, six work vectors, the diagonal and its inverse, and a layout. */
    public static final Footprint LEAN_SOLVE = new Footprint(10, 0, 8);

    /** Returns the bytes that the job cannot do without. */
    public double least(long rows, long nonzeros) {
        return 12.0 * nonzeros + (4 + 8 * vectors) * rows;
    }

    /** Returns the bytes that should be enough. */
    public double likely(long rows, long nonzeros) {
        return least(rows, nonzeros) + 8 * furtherVectors * rows + bytesPerEntry * nonzeros;
    }

    /** Refuses a job that cannot fit the heap. */
    public void require(String name, long rows, long nonzeros) {
        if (least(rows, nonzeros) > Heap.limit()) {
            throw Heap.exhausted(name, likely(rows, nonzeros));
        }
    }
}
