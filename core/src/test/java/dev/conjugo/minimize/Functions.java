package dev.conjugo.minimize;

import dev.conjugo.Minimizer;
import dev.conjugo.MinimizerBuilder;
import dev.conjugo.problems.TestFunction;
import dev.conjugo.problems.TestFunctions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.assertj.core.api.SoftAssertions;

/** The functions and runs that the minimisation tests share. */
final class Functions {
    static final BuiltIn ROSENBROCK = new BuiltIn("rosenbrock:2");
    static final Set<DescentMethod> NONLINEAR_CG =
            EnumSet.range(DescentMethod.FLETCHER_REEVES, DescentMethod.HAGER_ZHANG);

    private Functions() {}

    static MinimizerBuilder using(DescentMethod method) {
        return Minimizer.builder().method(method);
    }

    static MinimizerBuilder using(DescentMethod method, LineSearch search) {
        return using(method).lineSearch(search);
    }

    static void forEachPairing(BiConsumer<DescentMethod, LineSearch> check) {
        SoftAssertions softly = new SoftAssertions();
        for (DescentMethod method : DescentMethod.values()) {
            for (LineSearch search : LineSearch.values()) {
                try {
                    check.accept(method, search);
                } catch (AssertionError e) {
                    softly.fail(method + " with " + search + ": " + e.getMessage());
                }
            }
        }
        softly.assertAll();
    }

    static void forEachBuilder(Consumer<MinimizerBuilder> check) {
        forEachPairing((method, search) -> check.accept(using(method, search)));
    }

    static MinimizeResult runOnValues(MinimizerBuilder builder, Objective objective, double... x0) {
        return builder.prepareWithoutGradient(x -> objective.evaluate(x, new double[x.length]))
                .minimize(x0);
    }

    /** Returns a·f(x / b), which is f in other units. */
    static Objective inUnits(Objective f, double a, double... b) {
        return (x, g) -> {
            double[] y = new double[x.length];
            Arrays.setAll(y, i -> x[i] / b[i]);
            double value = f.evaluate(y, g);
            Arrays.setAll(g, i -> a * g[i] / b[i]);
            return a * value;
        };
    }

    /** Returns 10 to a power that is uniform between these two. */
    static double powerOfTen(Random random, double least, double most) {
        return Math.pow(10, random.nextDouble(least, most));
    }

    static Objective scalar(DoubleUnaryOperator f, DoubleUnaryOperator derivative) {
        return (x, g) -> {
            g[0] = derivative.applyAsDouble(x[0]);
            return f.applyAsDouble(x[0]);
        };
    }

    static MinimizeResult run(MinimizerBuilder builder, Objective objective, double... x0) {
        return builder.prepare(objective).minimize(x0);
    }

    /** Runs a built-in problem from its start, with its Hessian. */
    static MinimizeResult run(MinimizerBuilder builder, String name) {
        BuiltIn problem = new BuiltIn(name);
        problem.giveHessian(builder);
        return run(builder, problem, problem.start());
    }

    /** Returns the start and every iterate. */
    static List<double[]> path(MinimizerBuilder builder, Objective objective, double... x0) {
        List<double[]> path = new ArrayList<>(List.<double[]>of(x0));
        run(builder.monitor(at -> path.add(at.x())), objective, x0);
        return path;
    }

    static double[] gradient(Objective objective, double[] x) {
        double[] g = new double[x.length];
        objective.evaluate(x, g);
        return g;
    }

    static double dot(double[] x, double[] y) {
        double sum = 0;
        for (int i = 0; i < x.length; i++) {
            sum += x[i] * y[i];
        }
        return sum;
    }

    /** Returns (x − y) / t. */
    static double[] difference(double[] x, double[] y, double t) {
        double[] d = new double[x.length];
        for (int i = 0; i < x.length; i++) {
            d[i] = (x[i] - y[i]) / t;
        }
        return d;
    }

    /** A test function as an objective. */
    record BuiltIn(TestFunction function) implements Objective {
        BuiltIn(String name) {
            this(TestFunctions.named(name));
        }

        @Override
        public double evaluate(double[] x, double[] g) {
            return function.evaluate(x, g);
        }

        double[] start() {
            return function.start();
        }

        void giveHessian(MinimizerBuilder builder) {
            function.offerHessian(
                    dense -> builder.hessian(dense::evaluate),
                    (pattern, sparse) -> builder.hessian(pattern, sparse::evaluate));
        }
    }

    /** ½ xᵀA x − bᵀx. */
    static final class Quadratic implements Objective {
        final double[][] a;
        final double[] b;

        Quadratic(double[][] a, double... b) {
            this.a = a;
            this.b = b;
        }

        /** Returns a random quadratic with A = M Mᵀ + I. */
        static Quadratic random(int n, long seed) {
            Random random = new Random(seed);
            double[][] m = new double[n][];
            double[][] a = new double[n][n];
            for (int i = 0; i < n; i++) {
                m[i] = random.doubles(n, -2, 2).toArray();
                for (int j = 0; j <= i; j++) {
                    a[i][j] = dot(m[i], m[j]) + (i == j ? 1 : 0);
                    a[j][i] = a[i][j];
                }
            }
            return new Quadratic(a, random.doubles(n, -1, 1).toArray());
        }

        @Override
        public double evaluate(double[] x, double[] g) {
            for (int i = 0; i < x.length; i++) {
                g[i] = dot(a[i], x) - b[i];
            }
            return (dot(x, g) - dot(x, b)) / 2;
        }

        void hessian(double[] x, double[][] h) {
            for (int i = 0; i < x.length; i++) {
                System.arraycopy(a[i], 0, h[i], 0, x.length);
            }
        }
    }
}
