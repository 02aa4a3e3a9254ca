package dev.conjugo.internal.linear.precondition;

import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.List;

/**
 * What a preconditioner is set up from, all in the solver's internal numbering and none of it to be changed.
 *
 * @param csr the square matrix, whose diagonal may hold zeros or negative numbers
 * @param diagonal its diagonal
 * @param product the same matrix on its fast layout, shared with the method
 * @param space this process's vectors of its size
 * @param blockSize unknowns per node as the caller declared them, dividing the size, or 0 if the caller did not
 * @param nearNullSpace the caller's low-energy modes, such as rigid-body modes, or none
 * @param nullSpace an orthonormal basis of the declared null space, or none. The solver projects it out of r and z
 */
@SuppressWarnings("ArrayRecordComponent") // A bundle of shared arguments.
public record StoredMatrix(
        Csr csr,
        double[] diagonal,
        ParallelMatrix product,
        VectorSpace space,
        int blockSize,
        List<double[]> nearNullSpace,
        List<double[]> nullSpace) {

    public Engine engine() {
        return space.engine();
    }
}
