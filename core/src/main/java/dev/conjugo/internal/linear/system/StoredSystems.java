package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.UnsymmetricMatrixException;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.ordering.Permutation;
import org.jspecify.annotations.Nullable;

/** Makes the system of a matrix in one process: checks it, reorders it if that pays, and lays it out. */
public final class StoredSystems {
    /** The relative difference between mirrored entries that still counts as rounding in assembly or in a file. */
    public static final double SYMMETRY_TOLERANCE = 1e-10;

    private StoredSystems() {}

    public static LinearSystem of(Csr a, Settings settings, boolean needsSymmetry, Engine engine) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException(
                    "the matrix must be square, but has " + a.rows() + " rows and " + a.columns() + " columns");
        }
        Unknowns.requireNodesFit(settings, a.rows(), "rows");
        VectorSpace space = new VectorSpace(a.rows(), engine.sizedFor(ParallelMatrix.work(a)));
        Executor executor = space.engine().executor();
        int[] proposed = Reordering.propose(a, settings.blockSize, executor);
        Csr reordered = proposed == null ? a : Permutation.permute(a, proposed, executor);
        int[] order = proposed != null && Reordering.pays(a, reordered) ? proposed : null;
        return layOut(
                Unknowns.declared(settings, space, a.rows(), order),
                order == null ? a : reordered,
                needsSymmetry,
                null);
    }

    /**
     * Returns a system with new values on the pattern of {@code old}, or refuses them. This changes nothing: where the
     * result shares the old layout, that keeps the old values until the caller refills it.
     */
    public static LinearSystem withValues(LinearSystem old, Csr a, boolean needsSymmetry, boolean mayShareLayout) {
        Csr reordered = old.unknowns().numbering().toInternal(a);
        return layOut(old.unknowns(), reordered, needsSymmetry, mayShareLayout ? old.product() : null);
    }

    private static LinearSystem layOut(
            Unknowns unknowns, Csr a, boolean needsSymmetry, @Nullable ParallelMatrix spare) {
        Engine engine = unknowns.space().engine();
        Symmetry symmetry = Symmetry.of(a, SYMMETRY_TOLERANCE, engine.executor());
        if (needsSymmetry && !symmetry.withinTolerance()) {
            int i = symmetry.row();
            int j = symmetry.column();
            Numbering numbering = unknowns.numbering();
            throw new UnsymmetricMatrixException(
                    numbering.toCallers(i), numbering.toCallers(j), a.get(i, j), a.get(j, i));
        }
        ParallelMatrix product = spare != null && spare.isSymmetric() == symmetry.exact()
                ? spare
                : new ParallelMatrix(a, symmetry.exact(), engine);
        return LinearSystem.whole(unknowns, a, product);
    }
}
