package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.operator.ParallelMatrix;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.layout.Layout;
import dev.conjugo.simd.internal.layout.Layouts;
import dev.conjugo.simd.internal.layout.Sparsity;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.csr.BlockCsr;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Makes the system of a matrix in one process: checks it, reorders it if that pays, and lays it out. */
public final class StoredSystems {

    private StoredSystems() {}

    /** For few products, the matrix keeps its order and its arrays. */
    public static LinearSystem of(Csr a, Settings settings, Formulation.Demand demand, Use use, Engine engine) {
        if (a.rows() != a.columns()) {
            throw new IllegalArgumentException(
                    "the matrix must be square, but has " + a.rows() + " rows and " + a.columns() + " columns");
        }
        Unknowns.requireNodesFit(settings, a.rows(), "rows");
        VectorSpace space = new VectorSpace(a.rows(), engine.sizedFor(ParallelMatrix.work(a)));
        Sparsity given = new Sparsity(a, space.engine().executor());
        Numbering numbering = new Numbering(
                space,
                use == Use.FEW_PRODUCTS
                        ? null
                        : Reordering.propose(given, settings.blockSize, demand != Formulation.Demand.NOTHING));
        return layOut(
                Unknowns.declared(settings, space, a.rows(), numbering),
                numbering.isReordered() ? new Sparsity(numbering.toInternal(a, null), given.executor()) : given,
                demand,
                use,
                null);
    }

    /**
     * Returns a system with new values on the pattern of {@code old}, or refuses them. This changes nothing: where the
     * result shares the old layout, that keeps the old values until the caller refills it.
     */
    public static LinearSystem withValues(
            LinearSystem old, Csr a, Formulation.Demand demand, Use use, boolean mayShareLayout) {
        Csr earlier = Objects.requireNonNull(old.formulation()).given().csr();
        Csr reordered = old.unknowns().numbering().toInternal(a, earlier);
        return layOut(old.unknowns(), old.sparsity().reusedFor(reordered), demand, use, mayShareLayout ? old : null);
    }

    private static LinearSystem layOut(
            Unknowns unknowns, Sparsity given, Formulation.Demand demand, Use use, @Nullable LinearSystem spare) {
        Formulation form = Formulation.of(
                new Rows(given.csr(), Placement.WHOLE),
                demand,
                unknowns,
                rows -> examine(given.reusedFor(rows), unknowns));
        Csr iterated = form.iterated().csr();
        boolean halves = form.agreement().interchangeable();
        Sparsity sparsity = given.reusedFor(iterated);
        if (spare != null && spare.product().isSymmetric() == halves && iterated.hasPatternOf(spare.csr())) {
            return new LinearSystem(unknowns, form, sparsity, spare.product(), spare.product());
        }
        Layout layout = Layouts.choose(sparsity, halves, use);
        ParallelMatrix product = new ParallelMatrix(
                BlockCsr.of(iterated), layout, halves, unknowns.space().engine());
        return new LinearSystem(unknowns, form, sparsity, product, product);
    }

    private static Asymmetry.Finding examine(Sparsity sparsity, Unknowns unknowns) {
        Csr a = sparsity.csr();
        Symmetry symmetry = Symmetry.of(sparsity.fullBlocks(), Asymmetry.TOLERANCE, sparsity.executor());
        int i = symmetry.row();
        int j = symmetry.column();
        Numbering numbering = unknowns.numbering();
        return new Asymmetry.Finding(
                symmetry.agreement(),
                symmetry.withinTolerance()
                        ? null
                        : new Asymmetry(numbering.toCallers(i), numbering.toCallers(j), a.get(i, j), a.get(j, i)));
    }
}
