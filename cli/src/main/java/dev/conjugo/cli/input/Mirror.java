package dev.conjugo.cli.input;

import dev.conjugo.cli.refusal.Refusal;
import dev.conjugo.internal.linear.system.Asymmetry;
import dev.conjugo.sparse.internal.algebra.Transpose;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Sides;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import java.util.Arrays;

/** Completes a matrix of which a file holds one triangle without saying so. */
public final class Mirror {
    private Mirror() {}

    /** Returns the symmetric matrix. A square one that is symmetric already stays as it is. */
    public static LoadedMatrix of(LoadedMatrix loaded) {
        Csr a = CsrBridge.arrays(loaded.matrix());
        Sides sides = Sides.of(a);
        if (!sides.isOneTriangle()) {
            if (!Symmetry.of(a, Asymmetry.TOLERANCE, Executor.SERIAL).withinTolerance()) {
                throw new Refusal(
                        "--mirror completes one triangle, but " + loaded.name()
                                + " has entries on both sides of its diagonal",
                        "It is not symmetric: leave out --mirror, and use --method auto.");
            }
            return loaded;
        }
        return loaded.with(CsrBridge.adopt(Transpose.mirrorTriangle(oneSide(a, sides.lower()))));
    }

    /** Leaves out the zeros that are stored on the other side. */
    private static Csr oneSide(Csr a, boolean lower) {
        int[] start = new int[a.rows() + 1];
        int[] column = new int[a.entries()];
        double[] value = new double[a.entries()];
        int kept = 0;
        for (int i = 0; i < a.rows(); i++) {
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                if (lower ? a.column()[k] <= i : a.column()[k] >= i) {
                    column[kept] = a.column()[k];
                    value[kept++] = a.value()[k];
                }
            }
            start[i + 1] = kept;
        }
        return new Csr(a.rows(), a.columns(), start, Arrays.copyOf(column, kept), Arrays.copyOf(value, kept));
    }
}
