package dev.conjugo.simd.internal.kernel;

/** The block products as plain loops. Entry i of a vector is at {@code stride * i + lane}. */
final class ScalarBlocks {
    private ScalarBlocks() {}

    /** Sets block row i of y to the sum of its transposes that come from block rows before {@code from}. */
    static void gather(BlockRows a, double[] x, double[] y, int i, int from, int stride, int lane) {
        int size = a.size();
        int[] mirror = a.mirror();
        for (int r = 0; r < size; r++) {
            double sum = 0;
            for (int m = a.mirrorStart()[i]; m < a.mirrorStart()[i + 1] && mirror[m] < size * from; m += 2) {
                sum += columnTimes(a, mirror[m + 1] + r, x, stride * mirror[m] + lane, stride);
            }
            y[stride * (size * i + r) + lane] = sum;
        }
    }

    /** Adds block row i's own blocks to y, and their transposes to the later block rows before {@code to}. */
    static void scatter(BlockRows a, double[] x, double[] y, int i, int to, int stride, int lane) {
        int size = a.size();
        double[] value = a.value();
        int top = size * i;
        int limit = a.reach() > 0 ? size * to : 0;
        for (int r = 0; r < size; r++) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                int j = a.column()[k];
                int v = size * size * k;
                int at = stride * j + lane;
                s0 += value[v + size * r] * x[at];
                s1 += value[v + size * r + 1] * x[at + stride];
                if (size == 3) {
                    s2 += value[v + size * r + 2] * x[at + 2 * stride];
                }
                if (j > top && j < limit) {
                    y[at + stride * r] += columnTimes(a, v + r, x, stride * top + lane, stride);
                }
            }
            y[stride * (top + r) + lane] += size == 3 ? (s0 + s1) + s2 : s0 + s1;
        }
    }

    /** Returns the column of a block that begins at position v, times the entries of x from {@code at}. */
    private static double columnTimes(BlockRows a, int v, double[] x, int at, int stride) {
        double[] value = a.value();
        double two = value[v] * x[at] + value[v + a.size()] * x[at + stride];
        return a.size() == 3 ? two + value[v + 6] * x[at + 2 * stride] : two;
    }
}
