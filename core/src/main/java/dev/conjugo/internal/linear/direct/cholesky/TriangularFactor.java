package dev.conjugo.internal.linear.direct.cholesky;

import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.simd.internal.kernel.Interleaved;
import dev.conjugo.simd.internal.kernel.SolveKernels;
import dev.conjugo.sparse.internal.csr.Csr;

/** The unit lower triangle L of a factorisation, in the order of elimination. */
interface TriangularFactor {
    /** Computes L and D for these values of the matrix, in place of any earlier ones. */
    void factor(Csr a, Pivots pivots, Engine engine);

    /** Replaces each vector y by L⁻¹ y. */
    void solveLower(Interleaved y, SolveKernels kernels);

    /** Replaces each of them by L⁻ᵀ y. */
    void solveUpper(Interleaved y, SolveKernels kernels);
}
