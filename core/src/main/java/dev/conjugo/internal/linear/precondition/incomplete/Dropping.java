package dev.conjugo.internal.linear.precondition.incomplete;

import java.util.Arrays;

/** Saad's dual threshold (1994): a row or column keeps only entries above a tolerance, and only the largest few of those. */
final class Dropping {
    private double[] magnitudes = {};

    /** Cuts the first {@code count} indices into w down to at most {@code room}, sorts them, and returns how many are left. */
    int keepLargest(double[] w, int[] indices, int count, double tolerance, int room) {
        int kept = keepAbove(w, indices, count, tolerance, 0);
        if (kept > room) {
            if (magnitudes.length < kept) {
                magnitudes = new double[(int) Math.min(indices.length, 2L * kept)];
            }
            for (int t = 0; t < kept; t++) {
                magnitudes[t] = Math.abs(w[indices[t]]);
            }
            Arrays.sort(magnitudes, 0, kept);
            double largestDropped = magnitudes[kept - room - 1];
            int ties = 0;
            while (ties < room && magnitudes[kept - room + ties] == largestDropped) {
                ties++;
            }
            kept = keepAbove(w, indices, kept, largestDropped, ties);
        }
        Arrays.sort(indices, 0, kept);
        return kept;
    }

    private static int keepAbove(double[] w, int[] indices, int count, double threshold, int ties) {
        int kept = 0;
        int tied = 0;
        for (int t = 0; t < count; t++) {
            double magnitude = Math.abs(w[indices[t]]);
            if (magnitude > threshold || (magnitude == threshold && tied++ < ties)) {
                indices[kept++] = indices[t];
            }
        }
        return kept;
    }
}
