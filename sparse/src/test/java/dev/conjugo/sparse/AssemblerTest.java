package dev.conjugo.sparse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.conjugo.sparse.problem.Problem;
import dev.conjugo.testkit.Allocation;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AssemblerTest {
    private static final int[][] BARS = {{0, 1}, {1, 2}};
    private static final double[][] BAR = {{1, -1}, {-1, 1}};

    @Property(seed = "15")
    void agreesWithTriplets(
            @ForAll @IntRange(min = 1, max = 15) int nodes,
            @ForAll @IntRange(min = 1, max = 3) int d,
            @ForAll long seed) {
        Random random = new Random(seed);
        int[][] elements = new int[random.nextInt(20)][];
        Arrays.setAll(elements, e -> random.ints(random.nextInt(5), 0, nodes).toArray());
        Assembler assembler = Assembler.forElements(nodes, d, elements);
        TripletBuilder triplets = new TripletBuilder(nodes * d, nodes * d);
        for (int i = 0; i < nodes * d; i++) {
            for (int c = 0; c < d; c++) {
                triplets.add(i, i / d * d + c, 1);
                assembler.add(i, i / d * d + c, 1);
            }
        }
        for (int[] element : elements) {
            int order = element.length * d;
            double[] flat = random.doubles(order * (long) order).toArray();
            double[][] square = new double[order][];
            Arrays.setAll(square, r -> Arrays.copyOfRange(flat, r * order, (r + 1) * order));
            if (random.nextBoolean()) {
                assembler.addElement(element, flat);
            } else {
                assembler.addElement(element, square);
            }
            for (int r = 0; r < order; r++) {
                for (int c = 0; c < order; c++) {
                    triplets.add(element[r / d] * d + r % d, element[c / d] * d + c % d, square[r][c]);
                }
            }
        }
        assertThat(assembler.toMatrix()).isEqualTo(triplets.build());
    }

    @Test
    void refillingAllocatesNothingAndLeavesEarlierMatricesAlone() {
        Assembler assembler = Assembler.forElements(3, 1, new int[] {0, 1, 1, 2}, 2);
        CsrMatrix first = assembler.addElement(BARS[0], BAR).toMatrix();
        long before = Allocation.bytesSoFar();
        for (int step = 0; step < 10_000; step++) {
            assembler.clear().addElement(BARS[1], BAR).add(0, 0, 5).addMatrix(2, first);
        }
        assertThat(Allocation.bytesSoFar() - before).isLessThan(10_000); // Less than a byte a step.
        assertThat(first.diagonal()).containsExactly(1, 1, 0);
        assertThat(assembler.toMatrix().diagonal()).containsExactly(7, 3, 1);
        assertThat(assembler.toMatrix().arrays.column()).isSameAs(first.arrays.column());
    }

    @Test
    void aMatrixOfASmallerPatternAdds() {
        CsrMatrix corner = new TripletBuilder(2, 2).add(1, 0, 4).build();
        assertThat(Assembler.forPattern(Problem.TRIDIAGONAL.matrix(2))
                        .addMatrix(0.5, corner)
                        .toMatrix()
                        .values())
                .containsExactly(0, 0, 2, 0);
    }

    @Test
    void aRefusedCallChangesNothing() {
        Assembler assembler = Assembler.forElements(3, 1, BARS).addElement(BARS[0], BAR);
        CsrMatrix before = assembler.toMatrix();
        CsrMatrix wider = new TripletBuilder(3, 3).add(0, 0, 1).add(2, 0, 1).build();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assembler.addElement(new int[] {0, 2}, BAR))
                .withMessageContaining("node 0 to node 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assembler.addElement(new int[] {0, 3}, BAR))
                .withMessageContaining("nodes[1] is 3");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assembler.addElement(BARS[0], new double[] {1, 1, 1, Double.NaN}))
                .withMessageContaining("row 1, column 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assembler.addElement(BARS[0], new double[][] {{1, 1}, {1}}))
                .withMessageContaining("must have 2");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assembler.add(2, 0, 1))
                .withMessageContaining("not in the pattern");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> assembler.addMatrix(1, wider))
                .withMessageContaining("row 2, column 0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Assembler.forElements(2, 1, BARS))
                .withMessageContaining("element 1 has node 2");
        assertThat(assembler.toMatrix()).isEqualTo(before);
    }
}
