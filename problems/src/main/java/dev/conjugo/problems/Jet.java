package dev.conjugo.problems;

/** A number with its gradient and, if wanted, its Hessian, which arithmetic carries along by the chain rule. */
final class Jet {
    private static final double[] NONE = {};

    final double value;
    final double[] gradient;

    /** The Hessian by rows. It is empty if only first derivatives are wanted. */
    final double[] hessian;

    private Jet(double value, int size, boolean secondOrder) {
        this.value = value;
        this.gradient = new double[size];
        this.hessian = secondOrder ? new double[size * size] : NONE;
    }

    static Jet[] variables(double[] x, boolean secondOrder) {
        Jet[] variables = new Jet[x.length];
        for (int i = 0; i < x.length; i++) {
            variables[i] = new Jet(x[i], x.length, secondOrder);
            variables[i].gradient[i] = 1;
        }
        return variables;
    }

    Jet constant(double c) {
        return new Jet(c, gradient.length, hessian.length > 0);
    }

    Jet plus(double c) {
        return map(value + c, 1, 0);
    }

    Jet minus(double c) {
        return plus(-c);
    }

    Jet times(double c) {
        return map(value * c, c, 0);
    }

    Jet plus(Jet other) {
        return join(other, value + other.value, 1, 1, 0);
    }

    Jet minus(Jet other) {
        return join(other, value - other.value, 1, -1, 0);
    }

    Jet times(Jet other) {
        return join(other, value * other.value, other.value, value, 1);
    }

    Jet over(Jet other) {
        double r = 1 / other.value;
        return times(other.map(r, -r * r, 2 * r * r * r));
    }

    Jet squared() {
        return map(value * value, 2 * value, 2);
    }

    Jet sqrt() {
        double root = Math.sqrt(value);
        return map(root, 0.5 / root, -0.25 / (root * value));
    }

    Jet abs() {
        return times(value < 0 ? -1 : 1);
    }

    Jet exp() {
        double e = StrictMath.exp(value);
        return map(e, e, e);
    }

    Jet log() {
        return map(StrictMath.log(value), 1 / value, -1 / (value * value));
    }

    Jet sin() {
        return map(StrictMath.sin(value), StrictMath.cos(value), -StrictMath.sin(value));
    }

    Jet cos() {
        return map(StrictMath.cos(value), -StrictMath.sin(value), -StrictMath.cos(value));
    }

    Jet atan() {
        double d = 1 / (1 + value * value);
        return map(StrictMath.atan(value), d, -2 * value * d * d);
    }

    /** Returns φ(this) by the chain rule, given φ, φ′ and φ″ at this value. */
    private Jet map(double f, double first, double second) {
        Jet result = constant(f);
        int n = gradient.length;
        for (int i = 0; i < n; i++) {
            result.gradient[i] = first * gradient[i];
        }
        for (int k = 0; k < hessian.length; k++) {
            result.hessian[k] = first * hessian[k] + second * gradient[k / n] * gradient[k % n];
        }
        return result;
    }

    /** Returns φ(this, other) for a φ that is linear in each, given φ, its two partials and its mixed partial. */
    private Jet join(Jet other, double f, double byThis, double byOther, double mixed) {
        Jet result = constant(f);
        int n = gradient.length;
        for (int i = 0; i < n; i++) {
            result.gradient[i] = byThis * gradient[i] + byOther * other.gradient[i];
        }
        for (int k = 0; k < hessian.length; k++) {
            double cross = gradient[k / n] * other.gradient[k % n] + gradient[k % n] * other.gradient[k / n];
            result.hessian[k] = byThis * hessian[k] + byOther * other.hessian[k] + mixed * cross;
        }
        return result;
    }
}
