package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.precondition.StoredMatrix;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.List;

/**
 * The vectors that a level's matrix nearly annihilates, which the next level must be able to represent.
 *
 * @param value {@code count} numbers for each unknown in turn, or none if the one mode is the constant
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record NearNullSpace(int count, double[] value) {
    static final NearNullSpace CONSTANT = new NearNullSpace(1, new double[0]);

    /** A larger null space is more likely one of many separate bodies than of many modes of one. */
    private static final int MAX_NULL_MODES = 6;

    /** Returns the caller's modes, or the null space if it can stand in for them, or a constant for each component. */
    static NearNullSpace of(StoredMatrix matrix, int blockSize) {
        int n = matrix.csr().rows();
        List<double[]> vectors = matrix.nearNullSpace();
        if (vectors.isEmpty() && canStandIn(matrix.nullSpace(), blockSize)) {
            vectors = matrix.nullSpace();
        }
        if (blockSize == 1 && (vectors.isEmpty() || (vectors.size() == 1 && isConstant(vectors.get(0))))) {
            return CONSTANT;
        }
        int count = vectors.isEmpty() ? blockSize : vectors.size();
        double[] value = new double[Math.multiplyExact(n, count)];
        for (int i = 0; i < n && vectors.isEmpty(); i++) {
            value[count * i + i % count] = 1;
        }
        for (int c = 0; c < vectors.size(); c++) {
            int mode = c;
            double[] vector = vectors.get(c);
            double unit = Norms.unitScale(matrix.space().maxAbs(vector));
            matrix.space().sweep((kernels, from, to, lanes) -> {
                for (int i = from; i < to; i++) {
                    value[count * i + mode] = unit * vector[i];
                }
            });
        }
        return new NearNullSpace(count, value);
    }

    boolean isConstant() {
        return value.length == 0;
    }

    private static boolean canStandIn(List<double[]> nullSpace, int blockSize) {
        if (nullSpace.size() < blockSize || nullSpace.size() > MAX_NULL_MODES) {
            return false;
        }
        for (int i = 0; i < nullSpace.get(0).length; i++) {
            boolean covered = false;
            for (double[] vector : nullSpace) {
                covered |= vector[i] != 0;
            }
            if (!covered) {
                return false;
            }
        }
        return true;
    }

    private static boolean isConstant(double[] vector) {
        for (double entry : vector) {
            if (entry != vector[0]) {
                return false;
            }
        }
        return true;
    }
}
