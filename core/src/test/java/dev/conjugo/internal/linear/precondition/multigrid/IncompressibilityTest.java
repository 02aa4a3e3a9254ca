package dev.conjugo.internal.linear.precondition.multigrid;

import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.SERIAL;
import static dev.conjugo.internal.linear.precondition.multigrid.Matrices.stored;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.conjugo.internal.linear.system.RigidBodyModes;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncompressibilityTest {
    @Test
    void isOneOverOneLessTwicePoissonsRatioInASolid() {
        assertThat(Incompressibility.of(stored(Problem.ELASTICITY3D, 12, 1e9, SERIAL)))
                .isCloseTo(1 / (1 - 2 * 0.3), withinPercentage(10));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.3, 0.45, 0.499})
    void isTheSameInPlaneStrain(double nu) {
        int side = 12;
        double[] xy = new double[2 * side * side];
        Arrays.setAll(xy, k -> k % 2 == 0 ? k / 2 % side : k / 2 / side);
        TripletBuilder builder = new TripletBuilder(xy.length, xy.length);
        for (int node = 0; node < side * (side - 1); node++) {
            if (node % side < side - 1) {
                addSquare(builder, new int[] {node, node + 1, node + side, node + side + 1}, 2 * nu / (1 - 2 * nu));
            }
        }
        CsrMatrix a = builder.build();
        assertThat(Incompressibility.of(stored(a, 2, RigidBodyModes.of(xy, 2), SERIAL)))
                .isCloseTo(1 / (1 - 2 * nu), withinPercentage(1));
        assertThat(Incompressibility.of(stored(a, 2, List.of(xy, xy, xy), SERIAL)))
                .isZero();
    }

    /** Adds a bilinear element with μ = 1, by Gauss's rule of four points. */
    private static void addSquare(TripletBuilder builder, int[] nodes, double lambda) {
        for (int point = 0; point < 4; point++) {
            double[][] slope = new double[4][2];
            for (int p = 0; p < 4; p++) {
                for (int axis = 0; axis < 2; axis++) {
                    boolean near = (((p ^ point) >> (1 - axis)) & 1) == 0;
                    slope[p][axis] = (2 * ((p >> axis) & 1) - 1) * (0.5 + (near ? 0.5 : -0.5) / Math.sqrt(3));
                }
            }
            for (int r = 0; r < 8; r++) {
                for (int c = 0; c < 8; c++) {
                    double[] u = slope[r / 2];
                    double[] v = slope[c / 2];
                    double laplacian = r % 2 == c % 2 ? u[0] * v[0] + u[1] * v[1] : 0;
                    builder.add(
                            2 * nodes[r / 2] + r % 2,
                            2 * nodes[c / 2] + c % 2,
                            lambda * u[r % 2] * v[c % 2] + u[c % 2] * v[r % 2] + laplacian);
                }
            }
        }
    }
}
