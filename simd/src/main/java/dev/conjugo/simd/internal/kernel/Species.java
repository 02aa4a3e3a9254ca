package dev.conjugo.simd.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The register shapes of this CPU. C2 compiles vector code well only when the shape is a constant.
 *
 * <p>JDK 17 learns the class of a load's or an operation's result from a profile that the whole JVM shares, so once two shapes have
 * run anywhere, it boxes such a result on the heap whenever a method is called on it. The kernels therefore cast each of
 * those results, which costs no instruction, and broadcast scalars themselves. A method of our own would not do, because C2
 * stops inlining ordinary methods in a kernel of this size.
 */
final class Species {
    /** Doubles in the widest register, of which the kernels use at most {@link Lanes#COUNT}. */
    static final int WIDTH = Math.min(Lanes.COUNT, Integer.highestOneBit(DoubleVector.SPECIES_PREFERRED.length()));

    static final VectorSpecies<Double> WIDE = of(WIDTH);

    /** The doubles in the registers that the band and 3×3 block kernels use. */
    static final int MID_WIDTH = Math.min(4, WIDTH);

    static final VectorSpecies<Double> MID = of(MID_WIDTH);

    static final Class<? extends DoubleVector> AS_WIDE = DoubleVector.zero(WIDE).getClass();
    static final Class<? extends DoubleVector> AS_MID = DoubleVector.zero(MID).getClass();

    private Species() {}

    private static VectorSpecies<Double> of(int width) {
        return switch (width) {
            case 8 -> DoubleVector.SPECIES_512;
            case 4 -> DoubleVector.SPECIES_256;
            default -> DoubleVector.SPECIES_128;
        };
    }
}
