package dev.conjugo.mpi.internal.system;

import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.RowBlock;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over the rows of all ranks tells.
 *
 * @param absoluteNorm the 2-norm of |A| times a vector of ones
 * @param indefiniteness a proof from the diagonal that the matrix is not positive definite, if there is one
 */
record SlabFacts(
        long entries,
        int longestRow,
        double absoluteNorm,
        @Nullable String indefiniteness) {
    /** Collective. */
    static SlabFacts of(Group group, RowBlock rowBlock, double[] diagonal, VectorSpace space) {
        Csr a = rowBlock.csr();
        double[] sums = space.newVector();
        int longest = 0;
        String proof = "";
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                sums[i] += Math.abs(a.value()[k]);
            }
            longest = Math.max(longest, a.start()[i + 1] - a.start()[i]);
            if (diagonal[i] <= 0 && sums[i] > 0 && proof.isEmpty()) {
                proof = "diagonal entry " + (rowBlock.rows().first() + i) + ", counting from 0, is " + diagonal[i]
                        + ". It is indefinite, so use the method minres.";
            }
        }
        proof = Arrays.stream(group.gather(proof))
                .filter(text -> !text.isEmpty())
                .findFirst()
                .orElse("");
        if (!proof.isEmpty() && !group.any(Arrays.stream(diagonal).anyMatch(entry -> entry >= 0))) {
            proof = "its whole diagonal is negative, so it may be negative definite. Negate the system (both A and b),"
                    + " or use the method minres.";
        }
        return new SlabFacts(
                (long) group.sum(a.entries()),
                (int) group.max(longest),
                space.norm(sums),
                proof.isEmpty() ? null : "The matrix is not positive definite: " + proof);
    }
}
