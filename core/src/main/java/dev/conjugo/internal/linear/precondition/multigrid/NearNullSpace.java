package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.Unknowns;
import dev.conjugo.internal.parallel.Ranks;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import java.util.List;

/**
 * The vectors that a level's matrix nearly annihilates, which the next level must be able to represent.
 *
 * @param isConstant whether the one vector is the constant, for which no values are kept
 * @param value {@code count} numbers for each of this rank's unknowns in turn
 */
@SuppressWarnings("ArrayRecordComponent") // Sharing the array is the purpose.
record NearNullSpace(int count, boolean isConstant, double[] value) {
    static final NearNullSpace CONSTANT = new NearNullSpace(1, true, new double[0]);

    /** A larger null space is more likely one of many separate bodies than of many modes of one. */
    private static final int MAX_NULL_MODES = 6;

    /** Takes the caller's vectors, or else the declared null space if it can stand in for them. */
    static NearNullSpace of(LinearSystem system, int blockSize) {
        Unknowns unknowns = system.unknowns();
        Ranks ranks = unknowns.space().ranks();
        List<double[]> vectors = unknowns.nearNullSpace();
        if (vectors.isEmpty() && !ranks.any(!canStandIn(system.nullSpace().basis(), blockSize))) {
            vectors = system.nullSpace().basis();
        }
        boolean constant = blockSize == 1 && vectors.size() == 1 && hasOneValue(vectors.get(0), ranks);
        return constant ? CONSTANT : of(vectors, blockSize, unknowns.space());
    }

    /** Takes these vectors, or without any a constant for each unknown of a node. */
    static NearNullSpace of(List<double[]> vectors, int blockSize, VectorSpace space) {
        if (vectors.isEmpty() && blockSize == 1) {
            return CONSTANT;
        }
        int count = vectors.isEmpty() ? blockSize : vectors.size();
        double[] value = new double[Math.multiplyExact(space.size(), count)];
        for (int i = 0; i < space.size() && vectors.isEmpty(); i++) {
            value[count * i + i % count] = 1;
        }
        for (int c = 0; c < vectors.size(); c++) {
            int mode = c;
            double[] vector = vectors.get(c);
            double unit = Norms.unitScale(space.maxAbs(vector));
            space.sweep((kernels, from, to, lanes) -> {
                for (int i = from; i < to; i++) {
                    value[count * i + mode] = unit * vector[i];
                }
            });
        }
        return new NearNullSpace(count, false, value);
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

    private static boolean hasOneValue(double[] vector, Ranks ranks) {
        double first = ranks.max(vector.length > 0 ? vector[0] : Double.NEGATIVE_INFINITY);
        boolean differs = false;
        for (int i = 0; i < vector.length && !differs; i++) {
            differs = vector[i] != first;
        }
        return !ranks.any(differs);
    }
}
