package dev.conjugo.internal.linear.precondition.incomplete;

import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.system.Equilibration;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A preconditioner of R A C, applied as one of A: z = C M⁻¹ R r. A factorisation that judges its pivots by their rows needs
 * this when the unknowns are in very different units.
 */
final class Equilibrated implements PreparedPreconditioner {
    /** Column weights within this factor leave a sound pivot large enough beside its row. */
    private static final double HARMLESS = 0x1p16;

    private final VectorSpace space;
    private final double[] rows;
    private final double[] columns;
    private final double[] scaled;
    private final PreparedPreconditioner inner;

    private Equilibrated(VectorSpace space, double[] rows, double[] columns, PreparedPreconditioner inner) {
        this.space = space;
        this.rows = rows;
        this.columns = columns;
        this.scaled = space.newVector();
        this.inner = inner;
    }

    /** Returns the column weights C for a system that one process holds whole, or null if it needs none. */
    static double @Nullable [] columnWeights(LinearSystem system) {
        Equilibration units = system.equilibration();
        Equilibration.Scales scales = units.scales();
        if (scales == null) {
            return null;
        }
        double[] c = new Jacobi(system).weights();
        Arrays.setAll(c, i -> c[i] / scales.balanced()[i]);
        double largest = system.space().maxAbs(c);
        return Double.isFinite(largest) && Arrays.stream(c).anyMatch(weight -> largest / weight > HARMLESS) ? c : null;
    }

    /** Sets up a preconditioner, on the equilibrated matrix if the system needs that. */
    static PreparedPreconditioner ifNeeded(LinearSystem system, Function<LinearSystem, PreparedPreconditioner> setUp) {
        double[] c = columnWeights(system);
        if (c == null) {
            return setUp.apply(system);
        }
        double[] r = Objects.requireNonNull(system.equilibration().scales()).balanced();
        Csr a = system.csr();
        double[] value = new double[a.entries()];
        system.executor().ranges(a.rows(), Triangles.GRAIN, (from, to, worker) -> {
            for (int i = from; i < to; i++) {
                for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                    value[k] = r[i] * (a.value()[k] * c[a.column()[k]]);
                }
            }
        });
        return new Equilibrated(
                system.space(), r, c, setUp.apply(system.withEntries(system.unknowns(), a.withValues(value))));
    }

    @Override
    public void apply(double[] r, double[] z) {
        space.multiply(rows, r, scaled);
        inner.apply(scaled, z);
        space.multiply(columns, z, z);
    }

    @Override
    public double shift() {
        return inner.shift();
    }
}
