package dev.conjugo.internal.minimize.search;

/** A step with q and q′ there. The slope is NaN where it is not known. */
final class Sample {
    double t;
    double value;
    double slope;

    void set(double t, double value, double slope) {
        this.t = t;
        this.value = value;
        this.slope = slope;
    }

    void set(Sample other) {
        set(other.t, other.value, other.slope);
    }
}
