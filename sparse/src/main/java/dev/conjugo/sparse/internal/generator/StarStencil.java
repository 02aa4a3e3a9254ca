package dev.conjugo.sparse.internal.generator;

import java.util.function.LongToDoubleFunction;

/**
 * Diffusion between cells that share a face: 3, 5 or 7 points. A face conducts the harmonic mean of its two cells,
 * times its axis's strength. Beyond the boundary lie cells held at zero, each with its neighbour's coefficient.
 */
final class StarStencil extends Generator {
    private final int size;
    private final double[] strength;
    private final double reaction;
    private final LongToDoubleFunction coefficient;
    private final long[] stride;
    private final int[] position;

    /** There is one {@code strength} for each axis, and {@code reaction} is added to the diagonal. */
    StarStencil(int size, double[] strength, double reaction, LongToDoubleFunction coefficient) {
        this.size = size;
        this.strength = strength;
        this.reaction = reaction;
        this.coefficient = coefficient;
        position = new int[strength.length];
        stride = new long[strength.length + 1];
        stride[0] = 1;
        for (int axis = 0; axis < strength.length; axis++) {
            stride[axis + 1] = stride[axis] * size;
        }
    }

    /** Returns 2ab / (a + b), with the same bits for (a, b) as for (b, a), so that the matrix is exactly symmetric. */
    static double harmonicMean(double a, double b) {
        return 2 * (a * b) / (a + b);
    }

    @Override
    public long rows() {
        return stride[strength.length];
    }

    @Override
    int length(long row) {
        locate(row);
        int length = 1;
        for (int p : position) {
            length += (p > 0 ? 1 : 0) + (p < size - 1 ? 1 : 0);
        }
        return length;
    }

    @Override
    void fill(long row, long[] column, double[] value, int at) {
        locate(row);
        double own = coefficient.applyAsDouble(row);
        double diagonal = reaction;
        int count = 0;
        for (int axis = strength.length - 1; axis >= 0; axis--) {
            double face = strength[axis] * own;
            if (position[axis] > 0) {
                column[count] = row - stride[axis];
                face = strength[axis] * harmonicMean(own, coefficient.applyAsDouble(column[count]));
                value[at + count++] = -face;
            }
            diagonal += face;
        }
        int centre = count++;
        for (int axis = 0; axis < strength.length; axis++) {
            double face = strength[axis] * own;
            if (position[axis] < size - 1) {
                column[count] = row + stride[axis];
                face = strength[axis] * harmonicMean(own, coefficient.applyAsDouble(column[count]));
                value[at + count++] = -face;
            }
            diagonal += face;
        }
        column[centre] = row;
        value[at + centre] = diagonal;
    }

    private void locate(long row) {
        long rest = row;
        for (int axis = 0; axis < position.length - 1; axis++) {
            position[axis] = (int) (rest % size);
            rest /= size;
        }
        position[position.length - 1] = (int) rest;
    }
}
