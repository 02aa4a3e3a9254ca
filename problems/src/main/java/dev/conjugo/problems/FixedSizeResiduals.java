package dev.conjugo.problems;

import static java.lang.StrictMath.exp;

/** The residuals of the Moré-Garbow-Hillstrom problems that have a fixed number of variables. */
final class FixedSizeResiduals {
    private static final double[] BEALE = {1.5, 2.25, 2.625};
    private static final double[] BARD = {
        0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.10, 4.39
    };
    private static final double[] GAUSSIAN = {0.3989, 0.3521, 0.2420, 0.1295, 0.0540, 0.0175, 0.0044, 0.0009};
    private static final double[] MEYER = {
        34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872
    };
    private static final double[] KOWALIK_Y = {
        0.1957, 0.1947, 0.1735, 0.1600, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246
    };
    private static final double[] KOWALIK_U = {4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625};
    private static final double[] OSBORNE = {
        0.844, 0.908, 0.932, 0.936, 0.925, 0.908, 0.881, 0.850, 0.818, 0.784, 0.751, 0.718, 0.685, 0.658, 0.628, 0.603,
        0.580, 0.558, 0.538, 0.522, 0.506, 0.490, 0.478, 0.467, 0.457, 0.448, 0.438, 0.431, 0.424, 0.420, 0.414, 0.411,
        0.406
    };

    private FixedSizeResiduals() {}

    static Jet freudensteinRoth(Jet[] x, int i) {
        Jet factor = i == 1
                ? x[1].times(-1).plus(5).times(x[1]).minus(2)
                : x[1].plus(1).times(x[1]).minus(14);
        return x[0].minus(i == 1 ? 13 : 29).plus(factor.times(x[1]));
    }

    static Jet powellBadlyScaled(Jet[] x, int i) {
        return i == 1
                ? x[0].times(x[1]).times(1e4).minus(1)
                : decay(x[0], 1).plus(decay(x[1], 1)).minus(1.0001);
    }

    static Jet brownBadlyScaled(Jet[] x, int i) {
        return i == 1
                ? x[0].minus(1e6)
                : i == 2 ? x[1].minus(2e-6) : x[0].times(x[1]).minus(2);
    }

    static Jet beale(Jet[] x, int i) {
        Jet power = i == 1 ? x[1] : i == 2 ? x[1].squared() : x[1].squared().times(x[1]);
        return x[0].times(power.minus(1)).plus(BEALE[i - 1]);
    }

    static Jet jennrichSampson(Jet[] x, int i) {
        return x[0].times(i).exp().plus(x[1].times(i).exp()).minus(2 + 2 * i);
    }

    static Jet helicalValley(Jet[] x, int i) {
        if (i == 1) {
            Jet turns = x[1].over(x[0]).atan().times(1 / (2 * Math.PI)).plus(x[0].value < 0 ? 0.5 : 0);
            return x[2].minus(turns.times(10)).times(10);
        }
        return i == 2 ? x[0].squared().plus(x[1].squared()).sqrt().minus(1).times(10) : x[2];
    }

    static Jet bard(Jet[] x, int i) {
        Jet denominator = x[1].times(16 - i).plus(x[2].times(Math.min(i, 16 - i)));
        return x[0].plus(x[0].constant(i).over(denominator)).minus(BARD[i - 1]);
    }

    static Jet gaussian(Jet[] x, int i) {
        Jet exponent = x[1].times(x[2].minus((8 - i) / 2.0).squared());
        return x[0].times(decay(exponent, 0.5)).minus(GAUSSIAN[Math.abs(8 - i)]);
    }

    static Jet meyer(Jet[] x, int i) {
        return x[0].times(x[1].over(x[2].plus(45 + 5 * i)).exp()).minus(MEYER[i - 1]);
    }

    static Jet gulf(Jet[] x, int i) {
        double t = i / 100.0;
        double y = 25 + StrictMath.pow(-50 * StrictMath.log(t), 2.0 / 3);
        Jet power = x[1].minus(y).abs().log().times(x[2]).exp();
        return decay(power.over(x[0]), 1).minus(t);
    }

    static Jet box(Jet[] x, int i) {
        double t = i / 10.0;
        return decay(x[0], t).minus(decay(x[1], t)).minus(x[2].times(exp(-t) - exp(-10 * t)));
    }

    static Jet wood(Jet[] x, int i) {
        return switch (i) {
            case 1 -> x[1].minus(x[0].squared()).times(10);
            case 2 -> x[0].minus(1);
            case 3 -> x[3].minus(x[2].squared()).times(Math.sqrt(90));
            case 4 -> x[2].minus(1);
            case 5 -> x[1].plus(x[3]).minus(2).times(Math.sqrt(10));
            default -> x[1].minus(x[3]).times(1 / Math.sqrt(10));
        };
    }

    static Jet kowalikOsborne(Jet[] x, int i) {
        double u = KOWALIK_U[i - 1];
        Jet ratio = x[1].plus(u).times(u).over(x[2].plus(u).times(u).plus(x[3]));
        return x[0].times(ratio).minus(KOWALIK_Y[i - 1]);
    }

    static Jet brownDennis(Jet[] x, int i) {
        double t = i / 5.0;
        Jet first = x[0].plus(x[1].times(t)).minus(exp(t));
        Jet second = x[2].plus(x[3].times(StrictMath.sin(t))).minus(StrictMath.cos(t));
        return first.squared().plus(second.squared());
    }

    static Jet osborne(Jet[] x, int i) {
        double t = 10.0 * (i - 1);
        return x[0].plus(x[1].times(decay(x[3], t)))
                .plus(x[2].times(decay(x[4], t)))
                .minus(OSBORNE[i - 1]);
    }

    static Jet biggs(Jet[] x, int i) {
        double t = i / 10.0;
        Jet model = x[2].times(decay(x[0], t)).minus(x[3].times(decay(x[1], t))).plus(x[5].times(decay(x[4], t)));
        return model.minus(exp(-t) - 5 * exp(-10 * t) + 3 * exp(-4 * t));
    }

    private static Jet decay(Jet rate, double t) {
        return rate.times(-t).exp();
    }
}
