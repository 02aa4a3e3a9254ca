package dev.conjugo.simd.internal.kernel;

/** The block products as plain loops. Entry i of a vector is at {@code stride * i + lane}. */
final class ScalarBlocks {
    private ScalarBlocks() {}

    /** Sets block row i of y to the terms of the transposed blocks stored in block rows before {@code from}. */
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

    /** Specialises {@link #scatter} to 3×3 blocks and one vector, and reads each block once. */
    static void scatterTriple(BlockRows a, double[] x, double[] y, int i, int to) {
        double[] value = a.value();
        int[] column = a.column();
        int top = 3 * i;
        int limit = a.reach() > 0 ? 3 * to : 0;
        double s00 = 0;
        double s01 = 0;
        double s02 = 0;
        double s10 = 0;
        double s11 = 0;
        double s12 = 0;
        double s20 = 0;
        double s21 = 0;
        double s22 = 0;
        for (int k = a.start()[i], end = a.start()[i + 1]; k < end; k++) {
            int j = column[k];
            int v = 9 * k;
            s00 += value[v] * x[j];
            s01 += value[v + 1] * x[j + 1];
            s02 += value[v + 2] * x[j + 2];
            s10 += value[v + 3] * x[j];
            s11 += value[v + 4] * x[j + 1];
            s12 += value[v + 5] * x[j + 2];
            s20 += value[v + 6] * x[j];
            s21 += value[v + 7] * x[j + 1];
            s22 += value[v + 8] * x[j + 2];
            if (j > top && j < limit) {
                double t0 = value[v] * x[top] + value[v + 3] * x[top + 1] + value[v + 6] * x[top + 2];
                double t1 = value[v + 1] * x[top] + value[v + 4] * x[top + 1] + value[v + 7] * x[top + 2];
                double t2 = value[v + 2] * x[top] + value[v + 5] * x[top + 1] + value[v + 8] * x[top + 2];
                y[j] += t0;
                y[j + 1] += t1;
                y[j + 2] += t2;
            }
        }
        y[top] += s00 + s01 + s02;
        y[top + 1] += s10 + s11 + s12;
        y[top + 2] += s20 + s21 + s22;
    }

    /** Returns the column of a block that begins at position v, times the entries of x from {@code at}. */
    private static double columnTimes(BlockRows a, int v, double[] x, int at, int stride) {
        double[] value = a.value();
        double two = value[v] * x[at] + value[v + a.size()] * x[at + stride];
        return a.size() == 3 ? two + value[v + 6] * x[at + 2 * stride] : two;
    }
}
