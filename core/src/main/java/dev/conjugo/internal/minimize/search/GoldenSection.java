package dev.conjugo.internal.minimize.search;

/** A minimum of q from values alone: three steps with the middle one lowest, narrowed in the golden ratio. */
public final class GoldenSection implements StepSizeRule {
    /** (3 − √5) / 2. */
    private static final double SECTION = 0.3819660112501051;

    /** The square root of the unit roundoff, beyond which values cannot place a minimum. */
    private static final double WIDTH = 0x1p-26;

    @Override
    public double find(LineFunction line, double first) {
        double a = 0;
        double b = StepSizeRule.visible(line, first);
        double lowest = line.value(b);
        double c = b;
        while (!(lowest < line.value0())) {
            c = b;
            b *= SECTION;
            if (StepSizeRule.isInvisible(line, b) || !line.resolves(0, b)) {
                return -b;
            }
            lowest = line.value(b);
        }
        while (c == b) {
            c = a + (b - a) / SECTION;
            double value = line.value(c);
            if (value < lowest) {
                a = b;
                b = c;
                lowest = value;
            }
        }
        for (int trial = 0; trial < MAX_TRIALS && c - a > WIDTH * b; trial++) {
            double t = c - b > b - a ? b + SECTION * (c - b) : b - SECTION * (b - a);
            double value = line.value(t);
            if (value < lowest) {
                a = t > b ? b : a;
                c = t > b ? c : b;
                b = t;
                lowest = value;
            } else if (t > b) {
                c = t;
            } else {
                a = t;
            }
        }
        return b;
    }
}
