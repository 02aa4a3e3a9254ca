package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.check.Arguments;
import java.util.ArrayList;
import java.util.List;

/**
 * What is known of a system's unknowns, which new values of the matrix do not change. Vectors are in the solver's own
 * numbering.
 *
 * @param space this rank's part of the vectors
 * @param count the unknowns over all ranks
 * @param constantNullSpace whether the caller declared constants, whose number depends on the matrix
 * @param nullVectors the span of the null vectors that the caller gave
 * @param blockSize unknowns per node as the caller declared them, or 0
 * @param nearNullSpace the caller's modes of low energy, such as rigid-body modes, or none
 */
public record Unknowns(
        VectorSpace space,
        long count,
        Numbering numbering,
        boolean constantNullSpace,
        NullSpace nullVectors,
        int blockSize,
        List<double[]> nearNullSpace) {

    /** Returns the unknowns of a matrix that Conjugo itself made, in one process. */
    public static Unknowns of(
            VectorSpace space, int blockSize, List<double[]> nearNullSpace, List<double[]> nullBasis) {
        return new Unknowns(
                space,
                space.size(),
                new Numbering(space, null),
                false,
                new NullSpace(space, null, nullBasis),
                blockSize,
                nearNullSpace);
    }

    /** Returns the unknowns as the caller declared them, in the caller's numbering. */
    public static Unknowns declared(Settings settings, VectorSpace space, long count) {
        return declared(settings, space, count, new Numbering(space, null));
    }

    public static Unknowns declared(Settings settings, VectorSpace space, long count, Numbering numbering) {
        List<double[]> modes = new ArrayList<>();
        for (double[] mode : settings.nearNullSpace) {
            modes.add(numbering.isReordered() ? numbering.toInternal(mode) : mode);
        }
        return new Unknowns(
                space,
                count,
                numbering,
                settings.constantNullSpace,
                NullSpace.of(settings.nullSpace, space, numbering),
                settings.blockSize,
                modes);
    }

    /** Refuses declared nodes that do not fit the rows of a stored matrix. The message calls those {@code name}. */
    public static void requireNodesFit(Settings settings, int rows, String name) {
        if (settings.blockSize > 0 && rows % settings.blockSize != 0) {
            throw new IllegalArgumentException(
                    "blockSize " + settings.blockSize + " does not divide the " + rows + " " + name);
        }
        for (double[] mode : settings.nearNullSpace) {
            Arguments.requireLength(mode, rows, "nodeCoordinates, or each vector of nearNullSpace,");
        }
    }
}
