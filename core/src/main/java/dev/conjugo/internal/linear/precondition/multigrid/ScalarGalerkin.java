package dev.conjugo.internal.linear.precondition.multigrid;

import java.util.Arrays;

/**
 * The rows of the upper triangle of R A P, each as (R A) P, so that no intermediate matrix is stored. The row of R A is
 * summed in a window that slides with it and so stays in cache. New columns are listed without a branch.
 */
final class ScalarGalerkin implements RowBuffer.Source {
    private final Galerkin plan;
    private final BlockCsr r;
    private final BlockCsr a;
    private final BlockCsr p;
    private double[] fine = new double[0];
    private byte[] fineSeen = new byte[0];
    private int[] fineList = new int[0];
    private final double[] coarse;
    private final byte[] coarseSeen;
    private final int[] coarseList;

    ScalarGalerkin(Galerkin plan, BlockCsr a) {
        this.plan = plan;
        this.r = plan.r;
        this.a = a;
        this.p = plan.p;
        this.coarse = new double[p.columns()];
        this.coarseSeen = new byte[p.columns()];
        this.coarseList = new int[p.columns() + 1];
    }

    @Override
    public int write(int row, RowBuffer out) {
        coarseList[0] = row;
        coarseSeen[row] = 1;
        int base = plan.windowStart(row);
        int span = plan.windowEnd(row) - base;
        if (span > fine.length) {
            fine = new double[span + span / 4];
            fineSeen = new byte[fine.length];
            fineList = new int[fine.length + 1];
        }
        int length = timesP(row, base, timesA(row, base));
        Arrays.sort(coarseList, 0, length);
        out.reserve(length);
        for (int t = 0; t < length; t++) {
            int j = coarseList[t];
            out.column[out.used + t] = j;
            out.value[out.used + t] = coarse[j];
            coarse[j] = 0;
            coarseSeen[j] = 0;
        }
        return length;
    }

    private int timesA(int row, int base) {
        int[] start = a.start();
        int[] column = a.column();
        double[] value = a.value();
        double[] sum = fine;
        byte[] seen = fineSeen;
        int[] list = fineList;
        int count = 0;
        for (int k = r.start()[row], last = r.start()[row + 1]; k < last; k++) {
            int i = r.column()[k];
            double factor = r.value()[k];
            for (int e = start[i], end = start[i + 1]; e < end; e++) {
                int j = column[e] - base;
                list[count] = j;
                count += 1 - seen[j];
                seen[j] = 1;
                sum[j] += factor * value[e];
            }
        }
        return count;
    }

    private int timesP(int row, int base, int fineCount) {
        int[] start = p.start();
        int[] column = p.column();
        double[] value = p.value();
        double[] sum = coarse;
        byte[] seen = coarseSeen;
        int[] list = coarseList;
        int count = 1;
        int[] reach = new int[fineCount];
        int useful = 0;
        for (int t = 0; t < fineCount; t++) {
            int j = fineList[t];
            double factor = fine[j];
            fine[j] = 0;
            fineSeen[j] = 0;
            int last = start[base + j + 1] - 1;
            int e = last;
            for (int first = start[base + j]; e >= first && column[e] >= row; e--) {
                int c = column[e];
                list[count] = c;
                count += 1 - seen[c];
                seen[c] = 1;
                sum[c] += factor * value[e];
            }
            reach[e < last ? useful++ : fineCount - 1 - t + useful] = j;
        }
        plan.reach[row] = reach;
        plan.useful[row] = useful;
        return count;
    }
}
