package dev.conjugo.simd;

import jdk.incubator.vector.*;

class T {
    static double f(double[] x) {
        return DoubleVector.fromArray(DoubleVector.SPECIES_PREFERRED, x, 0)
                .add(1)
                .lane(0);
    }
}
