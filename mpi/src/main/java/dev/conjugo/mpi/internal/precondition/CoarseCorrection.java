package dev.conjugo.mpi.internal.precondition;

import dev.conjugo.internal.precondition.Inverse;
import dev.conjugo.internal.space.Engine;
import dev.conjugo.linear.MultigridLevel;
import dev.conjugo.mpi.internal.group.Group;
import dev.conjugo.mpi.internal.matrix.Slab;
import dev.conjugo.mpi.internal.matrix.SlabAlgebra;
import dev.conjugo.mpi.internal.matrix.SlabProduct;
import dev.conjugo.sparse.internal.Loop;
import java.util.List;
import java.util.function.Function;

/** z = P B Pᵀ r, where B is an approximate inverse of Pᵀ A P. */
final class CoarseCorrection implements Inverse {
    private final SlabProduct restriction;
    private final SlabProduct prolongation;
    private final Inverse below;
    private final double[] coarseR;
    private final double[] coarseZ;

    CoarseCorrection(Group group, Slab a, Slab p, Engine engine, Function<Slab, Inverse> inverse) {
        Loop loop = engine.loop();
        Slab r = SlabAlgebra.transpose(group, p);
        below = inverse.apply(SlabAlgebra.multiply(group, r, SlabAlgebra.multiply(group, a, p, loop), loop));
        restriction = new SlabProduct(group, r, engine);
        prolongation = new SlabProduct(group, p, engine);
        coarseR = new double[r.rows().size()];
        coarseZ = new double[r.rows().size()];
    }

    /** Here z may be r. */
    @Override
    public void apply(double[] r, double[] z) {
        restriction.apply(r, coarseR);
        below.apply(coarseR, coarseZ);
        prolongation.apply(coarseZ, z);
    }

    @Override
    public List<MultigridLevel> levels() {
        return below.levels();
    }
}
