package dev.conjugo.minimize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import dev.conjugo.Minimizer;
import dev.conjugo.MinimizerBuilder;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
    private static final double NONE = Double.POSITIVE_INFINITY;

    /** Minimises, and fails at any evaluation outside the box. */
    private static MinimizeResult inBox(
            MinimizerBuilder builder, Objective f, boolean withGradient, double[] lower, double[] upper, double... x0) {
        Objective guarded = (x, g) -> {
            for (int i = 0; i < x.length; i++) {
                if (!(x[i] >= lower[i] && x[i] <= upper[i])) {
                    throw new AssertionError("evaluated at " + Arrays.toString(x));
                }
            }
            return f.evaluate(x, g);
        };
        builder.bounds(lower, upper);
        return (withGradient
                        ? builder.prepare(guarded)
                        : builder.prepareWithoutGradient(x -> guarded.evaluate(x, new double[x.length])))
                .minimize(x0);
    }

    private static void assertAt(MinimizeResult result, double tolerance, double... minimum) {
        assertThat(result.status()).as(result.message()).isEqualTo(MinimizeStatus.CONVERGED);
        assertArrayEquals(minimum, result.x(), tolerance);
    }

    @ParameterizedTest
    @EnumSource(LineSearch.class)
    void rosenbrockStopsExactlyOnItsBound(LineSearch search) {
        MinimizeResult result = inBox(
                Minimizer.builder().lineSearch(search),
                Functions.ROSENBROCK,
                true,
                new double[] {-NONE, -NONE},
                new double[] {0.5, NONE},
                -1.2,
                1);
        assertAt(result, 1e-7, 0.5, 0.25);
        assertThat(result.x()[0]).isEqualTo(0.5);
        assertThat(result.gradient()[0]).isCloseTo(-1, within(1e-5));
        assertThat(result.gradientNorm()).isLessThan(1e-6);
    }

    /** The minimum and its multipliers are chosen first, so they are known. Some bounds touch it without holding it. */
    @Property(seed = "1", tries = 300)
    void aQuadraticReachesTheMinimumThatItWasBuiltOn(@ForAll long seed, @ForAll @IntRange(min = 1, max = 30) int n) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] minimum = random.doubles(n, -2, 2).toArray();
        double[] multiplier = new double[n];
        double[] lower = new double[n];
        double[] upper = new double[n];
        for (int i = 0; i < n; i++) {
            int kind = random.nextInt(7);
            lower[i] = kind == 0 || kind == 2 || kind == 3
                    ? minimum[i]
                    : random.nextBoolean() ? -NONE : minimum[i] - random.nextDouble();
            upper[i] = kind == 1 || kind == 2
                    ? minimum[i]
                    : random.nextBoolean() ? NONE : minimum[i] + random.nextDouble();
            multiplier[i] = kind == 0
                    ? random.nextDouble(3)
                    : kind == 1 ? -random.nextDouble(3) : kind == 2 ? random.nextDouble(-3, 3) : 0;
        }
        double[][] rows = new double[n + 3][];
        Arrays.setAll(rows, k -> random.doubles(n, -1, 1).toArray());
        double unit = Math.pow(10, random.nextInt(-9, 10));
        Objective f = (x, g) -> {
            double value = 0;
            for (int i = 0; i < n; i++) {
                value += multiplier[i] * (x[i] - minimum[i]);
                g[i] = unit * multiplier[i];
            }
            for (double[] row : rows) {
                double r = IntStream.range(0, n)
                        .mapToDouble(i -> row[i] * (x[i] - minimum[i]))
                        .sum();
                value += r * r / 2;
                Arrays.setAll(g, i -> g[i] + unit * r * row[i]);
            }
            return unit * value;
        };
        double[] x0 = random.doubles(n, -5, 5).toArray();
        assertAt(inBox(Minimizer.builder(), f, true, lower, upper, x0), 1e-6, minimum);
        assertAt(inBox(Minimizer.builder().gradientTolerance(1e-9 * unit), f, true, lower, upper, x0), 1e-6, minimum);
        if (n <= 8) {
            assertAt(inBox(Minimizer.builder(), f, false, lower, upper, x0), 1e-4, minimum);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aLinearFunctionGoesToACornerOrIsUnbounded(boolean withGradient) {
        int n = withGradient ? 1000 : 5;
        Objective f = (x, g) -> {
            Arrays.setAll(g, i -> -1.0 - i);
            return IntStream.range(0, n).mapToDouble(i -> g[i] * x[i]).sum();
        };
        double[] upper = new SplittableRandom(2).doubles(n, 1, 1e4).toArray();
        MinimizeResult result = inBox(Minimizer.builder(), f, withGradient, new double[n], upper, new double[n]);
        assertAt(result, 0, upper);
        assertThat(result.iterations()).isLessThan(30);
        upper[1] = NONE;
        assertThat(inBox(Minimizer.builder(), f, withGradient, new double[n], upper, new double[n])
                        .status())
                .isEqualTo(MinimizeStatus.UNBOUNDED);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aFunctionNeedNotExistOutside(boolean withGradient) {
        Objective entropy = (x, g) -> {
            g[0] = Math.log(x[0]) + 1;
            g[1] = 1.5 * Math.sqrt(x[1]) + 1;
            return x[0] * Math.log(x[0]) + Math.pow(x[1], 1.5) + x[1];
        };
        assertAt(
                inBox(Minimizer.builder(), entropy, withGradient, new double[] {1e-12, 0}, new double[] {9, 9}, -4, 50),
                1e-6,
                Math.exp(-1),
                0);
    }

    @Test
    void aBoxOfOnePointTakesNoStep() {
        double[] point = {3, -1};
        MinimizeResult result = inBox(Minimizer.builder(), Functions.ROSENBROCK, true, point, point, 0, 0);
        assertAt(result, 0, point);
        assertThat(result.iterations()).isZero();
    }

    @Test
    void infiniteBoundsChangeNothing() {
        MinimizeResult free = Minimizer.builder().prepare(Functions.ROSENBROCK).minimize(new double[] {-1.2, 1});
        assertAt(
                inBox(
                        Minimizer.builder(),
                        Functions.ROSENBROCK,
                        true,
                        new double[] {-NONE, -NONE},
                        new double[] {NONE, NONE},
                        -1.2,
                        1),
                0,
                free.x());
    }

    @Test
    void theBitsDependOnNeitherThreadsNorKernels() {
        int n = 60_000;
        double[] lower = new SplittableRandom(3).doubles(n, -1, 0.2).toArray();
        double[] upper = Arrays.stream(lower).map(least -> least + 1).toArray();
        Objective chain = (x, g) -> {
            double value = 0;
            for (int i = 1; i < n; i++) {
                double d = x[i] - x[i - 1];
                value += d * d;
                g[i] += 2 * d;
                g[i - 1] -= 2 * d;
            }
            return value;
        };
        MinimizerBuilder builder = Minimizer.builder().maxIterations(15);
        double[] alone = inBox(builder.threads(1).vectorKernels(false), chain, true, lower, upper, lower)
                .x();
        assertArrayEquals(
                alone,
                inBox(builder.threads(3).vectorKernels(true), chain, true, lower, upper, lower)
                        .x());
    }

    @Test
    void misuseIsRefusedByName() {
        double[] zero = {0};
        assertThatThrownBy(() -> Minimizer.builder().bounds(new double[] {1}, zero))
                .hasMessageStartingWith("lower[0] is 1.0 and upper[0] is 0.0");
        assertThatThrownBy(() -> Minimizer.builder().bounds(new double[] {Double.NaN}, zero))
                .hasMessageStartingWith("lower[0] is NaN");
        assertThatThrownBy(() -> Minimizer.builder().bounds(new double[2], zero))
                .hasMessageStartingWith("upper");
        assertThatThrownBy(() -> Minimizer.builder()
                        .bounds(zero, zero)
                        .method(DescentMethod.BFGS)
                        .prepare(Functions.ROSENBROCK))
                .hasMessageContaining("LBFGS");
        assertThatThrownBy(() -> Minimizer.builder()
                        .bounds(zero, zero)
                        .prepare(Functions.ROSENBROCK)
                        .minimize(new double[2]))
                .hasMessageStartingWith("x0");
    }
}
