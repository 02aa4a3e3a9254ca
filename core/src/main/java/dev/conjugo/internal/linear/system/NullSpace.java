package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.check.Arguments;
import java.util.ArrayList;
import java.util.List;

/** The null space that the caller declared, which may be empty, as an orthonormal basis. */
public final class NullSpace {
    /** A vector is dependent on the others when less than this share of it is left outside their span. */
    private static final double DEPENDENT = 1e-10;

    private final VectorSpace space;
    private final List<double[]> basis;

    NullSpace(VectorSpace space, List<double[]> orthonormalBasis) {
        this.space = space;
        this.basis = orthonormalBasis;
    }

    static NullSpace declared(Settings settings, VectorSpace space, Numbering numbering) {
        NullSpace declared = new NullSpace(space, new ArrayList<>());
        if (settings.constantNullSpace) {
            double[] ones = space.newVector();
            space.fill(1, ones);
            declared.add(ones);
        }
        for (int k = 0; k < settings.nullSpace.size(); k++) {
            Arguments.requireLength(settings.nullSpace.get(k), space.size(), "nullSpace[" + k + "]");
            if (!declared.add(numbering.toInternal(settings.nullSpace.get(k)))) {
                throw new IllegalArgumentException("nullSpace[" + k + "] is zero, or a combination of the others");
            }
        }
        return declared;
    }

    private boolean add(double[] v) {
        space.scale(Norms.unitScale(space.maxAbs(v)), v, v);
        double before = space.norm(v);
        remove(v);
        remove(v);
        double after = space.norm(v);
        if (!(after > DEPENDENT * before)) {
            return false;
        }
        space.scale(1 / after, v, v);
        return basis.add(v);
    }

    public List<double[]> basis() {
        return basis;
    }

    public boolean isEmpty() {
        return basis.isEmpty();
    }

    /** Projects the null space out of v, and returns the square of the norm removed. */
    public double remove(double[] v) {
        double removed = 0;
        for (int k = 0; k < basis.size(); k++) {
            double component = space.dot(basis.get(k), v);
            space.axpy(-component, basis.get(k), v);
            removed += component * component;
        }
        return removed;
    }
}
