package dev.conjugo.cli.solve;

/** The solution from which b is made when the user gives none. It is a formula, so that it takes no memory. */
enum KnownSolution {
    ONES("b = A*1, so the solution is all ones"),

    /** Has no part in the constant null space, which would swallow {@link #ONES} whole. */
    RAMP("b = A*x for a known x of zero mean, rising evenly from -1 to 1");

    final String description;

    KnownSolution(String description) {
        this.description = description;
    }

    double at(long row, long rows) {
        return this == ONES ? 1 : (2.0 * row - (rows - 1)) / (double) Math.max(1, rows - 1);
    }

    /**
     * Returns the largest error in the part of x that starts at row {@code first}. That is also relative, since the
     * largest element is 1.
     */
    double error(double[] x, long first, long rows) {
        double largest = 0;
        for (int i = 0; i < x.length; i++) {
            largest = Math.max(largest, Math.abs(x[i] - at(first + i, rows)));
        }
        return largest;
    }
}
