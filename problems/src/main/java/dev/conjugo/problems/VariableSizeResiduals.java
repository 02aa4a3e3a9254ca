package dev.conjugo.problems;

import java.util.function.IntFunction;

/** The residuals of the Moré-Garbow-Hillstrom problems that are defined for any number of variables. */
final class VariableSizeResiduals {
    /** The weight of the small residuals in both penalty functions. */
    private static final double PENALTY = Math.sqrt(1e-5);

    private VariableSizeResiduals() {}

    static Jet rosenbrock(Jet[] x, int i) {
        return i % 2 == 1 ? x[i].minus(x[i - 1].squared()).times(10) : x[i - 2].minus(1);
    }

    static Jet powell(Jet[] x, int i) {
        int k = (i - 1) / 4 * 4;
        return switch (i % 4) {
            case 1 -> x[k].plus(x[k + 1].times(10));
            case 2 -> x[k + 2].minus(x[k + 3]).times(Math.sqrt(5));
            case 3 -> x[k + 1].minus(x[k + 2].times(2)).squared();
            default -> x[k].minus(x[k + 3]).squared().times(Math.sqrt(10));
        };
    }

    static Jet watson(Jet[] x, int i) {
        if (i >= 30) {
            return i == 30 ? x[0] : x[1].minus(x[0].squared()).minus(1);
        }
        double t = i / 29.0;
        Jet slope = sum(x, j -> x[j].times(j * StrictMath.pow(t, j - 1)));
        return slope.minus(sum(x, j -> x[j].times(StrictMath.pow(t, j))).squared())
                .minus(1);
    }

    static Jet penaltyOne(Jet[] x, int i) {
        return i <= x.length
                ? x[i - 1].minus(1).times(PENALTY)
                : sum(x, j -> x[j].squared()).minus(0.25);
    }

    static Jet penaltyTwo(Jet[] x, int i) {
        int n = x.length;
        if (i == 1 || i == 2 * n) {
            return i == 1
                    ? x[0].minus(0.2)
                    : sum(x, j -> x[j].squared().times(n - j)).minus(1);
        }
        if (i > n) {
            return x[i - n].times(0.1).exp().minus(StrictMath.exp(-0.1)).times(PENALTY);
        }
        double y = StrictMath.exp(i / 10.0) + StrictMath.exp((i - 1) / 10.0);
        return x[i - 1].times(0.1)
                .exp()
                .plus(x[i - 2].times(0.1).exp())
                .minus(y)
                .times(PENALTY);
    }

    static Jet variablyDimensioned(Jet[] x, int i) {
        if (i <= x.length) {
            return x[i - 1].minus(1);
        }
        Jet moment = sum(x, j -> x[j].minus(1).times(j + 1));
        return i == x.length + 1 ? moment : moment.squared();
    }

    static Jet trigonometric(Jet[] x, int i) {
        Jet own = x[i - 1].cos().minus(1).times(i).plus(x[i - 1].sin());
        return sum(x, j -> x[j].cos()).minus(x.length).plus(own);
    }

    static Jet brownAlmostLinear(Jet[] x, int i) {
        if (i < x.length) {
            return x[i - 1].plus(sum(x, j -> x[j])).minus(x.length + 1);
        }
        Jet product = x[0].constant(1);
        for (Jet factor : x) {
            product = product.times(factor);
        }
        return product.minus(1);
    }

    static Jet boundaryValue(Jet[] x, int i) {
        double h = 1.0 / (x.length + 1);
        Jet u = x[i - 1].plus(i * h + 1);
        Jet difference = x[i - 1].times(2).minus(padded(x, i - 2)).minus(padded(x, i));
        return difference.plus(u.squared().times(u).times(h * h / 2));
    }

    static Jet broydenTridiagonal(Jet[] x, int i) {
        Jet own = x[i - 1].times(-2).plus(3).times(x[i - 1]);
        return own.minus(padded(x, i - 2)).minus(padded(x, i).times(2)).plus(1);
    }

    static Jet broydenBanded(Jet[] x, int i) {
        Jet r = x[i - 1].squared().times(5).plus(2).times(x[i - 1]).plus(1);
        for (int j = i - 6; j <= i; j++) {
            r = j == i - 1 ? r : r.minus(padded(x, j).plus(1).times(padded(x, j)));
        }
        return r;
    }

    static Jet chebyquad(Jet[] x, int i) {
        Jet mean = sum(x, j -> chebyshev(x[j].times(2).minus(1), i)).times(1.0 / x.length);
        return i % 2 == 1 ? mean : mean.plus(1.0 / (i * i - 1));
    }

    private static Jet chebyshev(Jet u, int degree) {
        Jet before = u.constant(1);
        Jet current = u;
        for (int k = 1; k < degree; k++) {
            Jet next = u.times(current).times(2).minus(before);
            before = current;
            current = next;
        }
        return current;
    }

    private static Jet padded(Jet[] x, int j) {
        return j < 0 || j >= x.length ? x[0].constant(0) : x[j];
    }

    private static Jet sum(Jet[] x, IntFunction<Jet> term) {
        Jet sum = term.apply(0);
        for (int j = 1; j < x.length; j++) {
            sum = sum.plus(term.apply(j));
        }
        return sum;
    }
}
