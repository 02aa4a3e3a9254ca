package dev.conjugo.internal.parallel;

/** The processes that share a vector. All of them make each call together, and all get the same bits back. */
public interface Ranks {
    /** A process that holds whole vectors. */
    Ranks ALONE = new Ranks() {
        @Override
        public void sum(double[] values, int count) {}

        @Override
        public double max(double value) {
            return value;
        }

        @Override
        public long[][] gather(long... words) {
            return new long[][] {words};
        }
    };

    /** Returns whether a condition holds on any rank. */
    default boolean any(boolean holds) {
        return max(holds ? 1 : 0) > 0;
    }

    /** Replaces each of the first {@code count} values by its sum over the ranks. */
    void sum(double[] values, int count);

    /** Returns the sum of the ranks' values. */
    default double sum(double value) {
        double[] total = {value};
        sum(total, 1);
        return total[0];
    }

    /** Returns the largest of the ranks' values, or NaN if any is. */
    double max(double value);

    /** Returns every rank's words. */
    long[][] gather(long... words);
}
