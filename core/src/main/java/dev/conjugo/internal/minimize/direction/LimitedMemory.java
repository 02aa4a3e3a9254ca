package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;

/**
 * L-BFGS (Nocedal, 1980), with the two-loop recursion run on inner products instead of vectors. An iteration then reads
 * each of the 2m stored vectors twice, in two passes: one for every product, and one to combine them into p. On vectors
 * the recursion takes 4m passes, and three times the traffic.
 */
public final class LimitedMemory implements Direction {
    /** The elements processed at a time: few enough for the vectors that every term reuses to stay in cache. */
    private static final int STRIP = 2048;

    private final VectorSpace space;

    /** The pairs s = x − x₋ and y = stretch·(g − g₋), oldest first. */
    private final double[][] s;

    private final double[][] y;

    private final TwoLoop loop;

    /** sᵢ·g and yᵢ·g for each pair i, then s·y and y·y for the newest. */
    private final double[] products;

    /** sᵢ·g₋ and yᵢ·g₋. Subtracting them from {@link #products} gives the older pairs' products with g − g₋. */
    private final double[] earlier;

    private final Pass measure = this::measure;
    private final Pass combine = this::combine;
    private int count;
    private double gamma;
    private double stretch;
    private Point before = new Point(0);
    private Point now = before;
    private double[] direction = {};

    public LimitedMemory(VectorSpace space, int memory) {
        this.space = space;
        this.s = new double[memory][space.size()];
        this.y = new double[memory][space.size()];
        this.loop = new TwoLoop(memory);
        this.products = new double[2 * memory + 2];
        this.earlier = new double[2 * memory];
    }

    @Override
    public boolean propose(Point at, double[] p) {
        if (count == 0) {
            space.scale(-1, at.g, p);
            return false;
        }
        loop.run(count, products, gamma);
        now = at;
        direction = p;
        space.sweep(combine); // p = −r
        return true;
    }

    @Override
    public void learn(Point from, Point to, Step step) {
        if (count == s.length) {
            dropOldest();
        }
        stretch = TwoLoop.curvatureAtEnd(step);
        before = from;
        now = to;
        int k = count++;
        System.arraycopy(products, 0, earlier, 0, 2 * k);
        space.sweep(measure, products, 2 * count + 2);
        for (int i = 0; i < k; i++) {
            loop.sy[k][i] = stretch * (products[2 * i] - earlier[2 * i]);
            loop.yy[k][i] = stretch * (products[2 * i + 1] - earlier[2 * i + 1]);
        }
        loop.sy[k][k] = products[2 * count];
        loop.yy[k][k] = products[2 * count + 1];
        gamma = loop.sy[k][k] / loop.yy[k][k];
        if (!(gamma > 0 && Double.isFinite(gamma))) {
            count = 0; // Only a search with no curvature condition steps where f is not convex.
        }
    }

    @Override
    public boolean retry() {
        boolean remembered = count > 0;
        count = 0;
        return remembered;
    }

    private void dropOldest() {
        count--;
        TwoLoop.rotate(s);
        TwoLoop.rotate(y);
        System.arraycopy(products, 2, products, 0, 2 * count);
        for (int j = 0; j < count; j++) {
            System.arraycopy(loop.sy[j + 1], 1, loop.sy[j], 0, j + 1);
            System.arraycopy(loop.yy[j + 1], 1, loop.yy[j], 0, j + 1);
        }
    }

    private void measure(DenseKernels kernels, int first, int end, double[] lanes) {
        double[] newest = y[count - 1];
        for (int from = first; from < end; from += STRIP) {
            int to = Math.min(end, from + STRIP);
            kernels.waxpby(1, now.x, -1, before.x, s[count - 1], from, to);
            kernels.waxpby(1, now.g, -1, before.g, newest, from, to);
            kernels.axpy(stretch - 1, newest, newest, from, to);
            for (int i = 0; i < count; i++) {
                kernels.dot(s[i], now.g, from, to, lanes, 2 * i);
                kernels.dot(y[i], now.g, from, to, lanes, 2 * i + 1);
            }
            kernels.dot(s[count - 1], newest, from, to, lanes, 2 * count);
            kernels.dot(newest, newest, from, to, lanes, 2 * count + 1);
        }
    }

    @SuppressWarnings("UnusedVariable") // A pass with no reductions.
    private void combine(DenseKernels kernels, int first, int end, double[] lanes) {
        for (int from = first; from < end; from += STRIP) {
            loop.combine(kernels, s, y, count, gamma, now.g, direction, from, Math.min(end, from + STRIP));
        }
    }
}
