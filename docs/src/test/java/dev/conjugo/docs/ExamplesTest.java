package dev.conjugo.docs;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.File;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** What each example prints, against theory. */
class ExamplesTest {
    @Test
    void heatFollowsTheSpreadingGaussian() throws Exception {
        Map<String, Double> heat = run("Heat");
        assertThat(heat.get("temperature at the centre")).isCloseTo(0.25, withinPercentage(1));
        assertThat(heat.get("largest error")).isLessThan(2e-3);
        assertThat(heat.get("iterations per step")).isLessThan(5);
    }

    @Test
    void theCantileverBendsAsATimoshenkoBeam() throws Exception {
        double bending = 1e6 * 8 * 8 * 8 / (3 * 200e9 / 12);
        double shear = 1e6 * 8 / (5.0 / 6 * 200e9 / 2.6);
        Map<String, Double> beam = run("Elasticity");
        assertThat(beam.get("tip deflection in metres")).isCloseTo(bending + shear, withinPercentage(1));
        assertThat(beam.get("iterations with them")).isLessThan(beam.get("iterations without rigid-body modes"));
    }

    @Test
    void theMatrixFreeSolutionIsSecondOrderAccurate() throws Exception {
        double h = 2 * Math.PI / 256;
        assertThat(run("MatrixFree").get("largest error")).isLessThan(h * h);
    }

    @Test
    void everyStepOfTheMigrationFindsTheParabola() throws Exception {
        assertThat(run("La4jMigration").values())
                .hasSize(3)
                .allSatisfy(sag -> assertThat(sag).isCloseTo(1.0 / 8, within(1e-8)));
    }

    @Test
    void denoisingRemovesMostOfTheNoise() throws Exception {
        Map<String, Double> image = run("Denoising");
        assertThat(image.get("RMS error before")).isCloseTo(0.1, withinPercentage(1));
        assertThat(image.get("RMS error after")).isLessThan(0.03);
    }

    @Test
    void theMembraneRestsOnTheBallToSecondOrder() throws Exception {
        double h = 4.0 / 128;
        assertThat(run("Obstacle", "128").get("largest error")).isLessThan(h * h);
    }

    @Test
    void noExampleGoesUntested() {
        assertThat(new File("examples").list())
                .containsExactlyInAnyOrder(
                        "Heat.java",
                        "Elasticity.java",
                        "MatrixFree.java",
                        "La4jMigration.java",
                        "Denoising.java",
                        "Obstacle.java");
    }

    /** Returns the lines "label: number" that an example prints. */
    private static Map<String, Double> run(String example, String... arguments) throws ReflectiveOperationException {
        return Programs.output(Class.forName(example), arguments)
                .lines()
                .map(line -> line.split(": ", 2))
                .collect(toMap(parts -> parts[0], parts -> Double.valueOf(parts[1])));
    }
}
