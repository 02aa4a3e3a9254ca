package dev.conjugo.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DirichletSystemTest {
    /** u = t + x²/2 solves the heat equation, and linear elements with implicit steps are exact for it at the nodes. */
    @Test
    void stepsAHeatProblemWithMovingBoundaryValues() {
        int nodes = 11;
        double h = 0.1;
        double dt = 0.05;
        int[][] elements = new int[nodes - 1][];
        Arrays.setAll(elements, e -> new int[] {e, e + 1});

        Assembler assembler = Assembler.forElements(nodes, 1, elements);
        for (int[] element : elements) {
            assembler.addElement(element, new double[][] {{h / 3, h / 6}, {h / 6, h / 3}});
        }
        CsrMatrix mass = assembler.toMatrix();
        for (int[] element : elements) {
            assembler.addElement(element, new double[][] {{dt / h, -dt / h}, {-dt / h, dt / h}});
        }
        DirichletSystem system = assembler.toDirichletSystem(new int[] {0, nodes - 1});

        double[] u =
                IntStream.range(0, nodes).mapToDouble(i -> i * h * i * h / 2).toArray();
        double[] expected = Arrays.stream(u).map(value -> value + 1).toArray();
        for (int step = 1; step <= 20; step++) {
            double[] b = system.rightHandSide(mass.multiply(u), new double[] {step * dt, step * dt + 0.5});
            u = Dense.solve(system.matrix(), b);
        }
        assertThat(u).containsExactly(expected, within(1e-12));
    }

    @Test
    void keepsPatternSymmetryAndDiagonalAndSatisfiesTheFreeRows() {
        CsrMatrix a = Problem.MESH2D.matrix(5);
        DirichletSystem system = DirichletSystem.of(a, new int[] {7, 3, 8, 7});
        assertThat(system.matrix().arrays.column()).isSameAs(a.arrays.column());
        assertThat(system.matrix().isSymmetric(0)).isTrue();
        assertThat(system.matrix().diagonal()).containsExactly(a.diagonal());

        double[] x = new Random(1).doubles(25).toArray();
        double[] b = a.multiply(x);
        b[3] = 1e9;
        system.rightHandSide(b, new double[] {x[7], x[3], x[8], x[7]}, b);
        assertThat(Dense.solve(system.matrix(), b)).containsExactly(x, within(1e-12));
    }

    @Test
    void anUnusedNodeBorrowsTheLargestDiagonal() {
        Assembler assembler = Assembler.forElements(2, 1, new int[0][]).add(0, 0, 1e-30);
        assertThat(assembler.toDirichletSystem(new int[] {1}).matrix().diagonal())
                .containsExactly(1e-30, 1e-30);
    }

    @Test
    void aRefusedCallChangesNothing() {
        CsrMatrix a = Problem.TRIDIAGONAL.matrix(3);
        DirichletSystem system = DirichletSystem.of(a, new int[] {0, 0});
        double[] b = {1, 1.7e308, 3};
        assertThatIllegalArgumentException()
                .isThrownBy(() -> system.rightHandSide(b, new double[] {1, 2}, b))
                .withMessageContaining("row 0 is fixed at both");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> system.rightHandSide(b, new double[] {3e307, 3e307}, b))
                .withMessageContaining("overflows at row 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DirichletSystem.of(a, new int[] {3}))
                .withMessageContaining("fixedRows[0] is 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> DirichletSystem.of(new TripletBuilder(1, 1).build(), new int[1]))
                .withMessageContaining("diagonal is not in the pattern");
        assertThat(b).containsExactly(1, 1.7e308, 3);
    }
}
