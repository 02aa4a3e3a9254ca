package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.Arrays;
import java.util.List;

/**
 * One rank's part of the vectors that a level must pass on to the next. All but the values is the same on every rank.
 *
 * @param constant whether the one vector is the constant, for which no values are kept
 * @param value {@code count} numbers for each unknown in turn
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
public record NearNullSpace(int blockSize, int count, boolean constant, double[] value) {
    static final NearNullSpace CONSTANT = new NearNullSpace(1, 1, true, new double[0]);

    /** Takes the caller's vectors, or without any a constant for each unknown of a node. Collective. */
    public static NearNullSpace of(List<double[]> vectors, int blockSize, VectorSpace space) {
        if (vectors.isEmpty() && blockSize == 1) {
            return CONSTANT;
        }
        int count = vectors.isEmpty() ? blockSize : vectors.size();
        double[] value = new double[Math.multiplyExact(space.size(), count)];
        for (int c = 0; c < count; c++) {
            double unit = vectors.isEmpty() ? 1 : Norms.unitScale(space.maxAbs(vectors.get(c)));
            for (int i = 0; i < space.size(); i++) {
                value[count * i + c] = !vectors.isEmpty() ? unit * vectors.get(c)[i] : i % count == c ? 1 : 0;
            }
        }
        return new NearNullSpace(blockSize, count, false, value);
    }

    NearNullSpace coarse(double[] values) {
        return new NearNullSpace(count, count, constant, values);
    }

    double[] vector(int c) {
        double[] vector = new double[value.length / count];
        Arrays.setAll(vector, i -> value[count * i + c]);
        return vector;
    }
}
