package dev.conjugo.simd.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The register shapes of this CPU. C2 compiles vector code well only when the shape is a constant. */
final class Species {
    /** Doubles in the widest register, of which the kernels use at most {@link Lanes#COUNT}. */
    static final int WIDTH = Math.min(Lanes.COUNT, Integer.highestOneBit(DoubleVector.SPECIES_PREFERRED.length()));

    static final VectorSpecies<Double> WIDE = of(WIDTH);

    /** Doubles in the register that holds one column of a dense block. */
    static final int BLOCK_WIDTH = Math.min(4, WIDTH);

    static final VectorSpecies<Double> BLOCK = of(BLOCK_WIDTH);

    static final VectorSpecies<Double> PAIR = of(2);

    private Species() {}

    private static VectorSpecies<Double> of(int width) {
        return switch (width) {
            case 8 -> DoubleVector.SPECIES_512;
            case 4 -> DoubleVector.SPECIES_256;
            default -> DoubleVector.SPECIES_128;
        };
    }
}
