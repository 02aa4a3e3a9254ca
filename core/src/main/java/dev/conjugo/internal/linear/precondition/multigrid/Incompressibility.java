package dev.conjugo.internal.linear.precondition.multigrid;

import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.RigidBodyModes;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.List;

/**
 * Reads (λ + μ)/μ off an elasticity matrix, which is 1/(1 − 2ν). Its rows apply −(λ + μ)∇(∇·u) − μ∇²u, so their second moments tell the two terms apart: with d = xⱼ − xᵢ in n dimensions and κ that ratio, Σ dᵀAᵢⱼd is to Σ |d|² tr Aᵢⱼ as (n + 1)κ + 2 is to 2κ + 2n.
 */
final class Incompressibility {
    private static final int SAMPLES = 251;

    private Incompressibility() {}

    /** Returns the ratio from a sample of the nodes, which may be infinite, or 0 if their coordinates are not known. */
    static double of(LinearSystem system) {
        Csr a = system.csr();
        List<double[]> modes = system.unknowns().nearNullSpace();
        int n = system.nodeSize();
        double unit = Norms.unitScale(system.givenSummary().largestRow());
        double[] d = new double[n];
        double along = 0;
        double traces = 0;
        for (int sample = 0; sample < SAMPLES; sample++) {
            int node = Csr.sampledRow(sample, a.rows() / n);
            if (!RigidBodyModes.areAt(modes, n, node)) {
                return 0;
            }
            for (int r = 0; r < n; r++) {
                for (int k = a.start()[n * node + r]; k < a.start()[n * node + r + 1]; k++) {
                    int c = a.column()[k] % n;
                    double squared = displacement(modes, node, a.column()[k] / n, d);
                    along += unit * a.value()[k] * d[r] * d[c];
                    traces += r == c ? unit * a.value()[k] * squared : 0;
                }
            }
        }
        double ratio = along / traces;
        return ratio > 0 ? (2 * n * ratio - 2) / Math.max(0, n + 1 - 2 * ratio) : 0;
    }

    /** Sets d to the way from one node to another, and returns its squared length. */
    private static double displacement(List<double[]> modes, int from, int to, double[] d) {
        double squared = 0;
        for (int axis = 0; axis < d.length; axis++) {
            d[axis] = RigidBodyModes.coordinate(modes, d.length, to, axis)
                    - RigidBodyModes.coordinate(modes, d.length, from, axis);
            squared += d[axis] * d[axis];
        }
        return squared;
    }
}
