package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import java.util.Arrays;

/**
 * L-BFGS (Nocedal, 1980), with the two-loop recursion run on inner products instead of vectors. An iteration then reads
 * each of the 2m stored vectors twice, in two passes: one for every product, and one to combine them into p. On vectors
 * the recursion takes 4m passes, and three times the traffic.
 */
public final class LimitedMemory implements Direction {
    /** The elements processed at a time: few enough for the vectors that every term reuses to stay in cache. */
    private static final int STRIP = 2048;

    /** The least decrease of f, as a multiple of its noise, that is accurate enough to correct y by {@link #curvatureAtEnd}. */
    private static final double RESOLVED = 100;

    /** That correction scales y up or down by at most this factor. */
    private static final double MOST_STRETCH = 2;

    private final VectorSpace space;

    /** The pairs s = x − x₋ and y = stretch·(g − g₋), oldest first. */
    private final double[][] s;

    private final double[][] y;

    /** sy[j][i] = sᵢ·yⱼ and yy[j][i] = yᵢ·yⱼ, for i ≤ j. */
    private final double[][] sy;

    private final double[][] yy;

    /** sᵢ·g and yᵢ·g for each pair i, then s·y and y·y for the newest. */
    private final double[] products;

    /** sᵢ·g₋ and yᵢ·g₋. Subtracting them from {@link #products} gives the older pairs' products with g − g₋. */
    private final double[] earlier;

    private final double[] alpha;
    private final double[] weight;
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
        this.sy = new double[memory][memory];
        this.yy = new double[memory][memory];
        this.products = new double[2 * memory + 2];
        this.earlier = new double[2 * memory];
        this.alpha = new double[memory];
        this.weight = new double[memory];
    }

    @Override
    public boolean propose(Point at, double[] p) {
        if (count == 0) {
            space.scale(-1, at.g, p);
            return false;
        }
        for (int i = count - 1; i >= 0; i--) {
            double sq = products[2 * i]; // sᵢ·q, where q = g − Σ αⱼ yⱼ over the newer pairs
            for (int j = count - 1; j > i; j--) {
                sq -= alpha[j] * sy[j][i];
            }
            alpha[i] = sq / sy[i][i];
        }
        for (int i = 0; i < count; i++) {
            double yr = products[2 * i + 1]; // yᵢ·r, where r = γ q + Σ weightⱼ sⱼ over the older pairs
            for (int j = count - 1; j >= 0; j--) {
                yr -= alpha[j] * yy[Math.max(i, j)][Math.min(i, j)];
            }
            yr *= gamma;
            for (int j = 0; j < i; j++) {
                yr += weight[j] * sy[i][j];
            }
            weight[i] = alpha[i] - yr / sy[i][i];
        }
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
        stretch = curvatureAtEnd(step);
        before = from;
        now = to;
        int k = count++;
        System.arraycopy(products, 0, earlier, 0, 2 * k);
        space.sweep(measure, products, 2 * count + 2);
        for (int i = 0; i < k; i++) {
            sy[k][i] = stretch * (products[2 * i] - earlier[2 * i]);
            yy[k][i] = stretch * (products[2 * i + 1] - earlier[2 * i + 1]);
        }
        sy[k][k] = products[2 * count];
        yy[k][k] = products[2 * count + 1];
        gamma = sy[k][k] / yy[k][k];
        if (!(gamma > 0 && Double.isFinite(gamma))) {
            count = 0; // Only a search with no curvature condition steps where f is not convex.
        }
    }

    /**
     * Returns the factor that turns s·y, the mean curvature over the step, into the curvature at its end, by the cubic
     * through both values and slopes (Biggs, 1971). It is 1 on a quadratic.
     */
    private static double curvatureAtEnd(Step step) {
        double skew = 3 * step.t * (step.slopeBefore + step.slopeAfter) - 6 * step.change;
        double factor = 1 + skew / (step.t * step.slopeGain());
        boolean trusted = -step.change > RESOLVED * step.noise && Double.isFinite(factor);
        return trusted ? Math.max(1 / MOST_STRETCH, Math.min(MOST_STRETCH, factor)) : 1;
    }

    @Override
    public boolean retry() {
        boolean remembered = count > 0;
        count = 0;
        return remembered;
    }

    private void dropOldest() {
        count--;
        rotate(s);
        rotate(y);
        System.arraycopy(products, 2, products, 0, 2 * count);
        for (int j = 0; j < count; j++) {
            System.arraycopy(sy[j + 1], 1, sy[j], 0, j + 1);
            System.arraycopy(yy[j + 1], 1, yy[j], 0, j + 1);
        }
    }

    private static void rotate(double[][] vectors) {
        double[] oldest = vectors[0];
        System.arraycopy(vectors, 1, vectors, 0, vectors.length - 1);
        vectors[vectors.length - 1] = oldest;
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
            int to = Math.min(end, from + STRIP);
            Arrays.fill(direction, from, to, 0);
            kernels.axpy(-gamma, now.g, direction, from, to);
            for (int i = 0; i + 1 < count; i += 2) {
                addTwoPairs(i, from, to);
            }
            if (count % 2 == 1) {
                kernels.axpy(gamma * alpha[count - 1], y[count - 1], direction, from, to);
                kernels.axpy(-weight[count - 1], s[count - 1], direction, from, to);
            }
        }
    }

    /** Adds the terms of pairs k and k + 1 to p. Four streams use more bandwidth than one; C2 vectorises the loop. */
    private void addTwoPairs(int k, int from, int to) {
        double a0 = gamma * alpha[k];
        double a1 = gamma * alpha[k + 1];
        double b0 = weight[k];
        double b1 = weight[k + 1];
        double[] y0 = y[k];
        double[] y1 = y[k + 1];
        double[] s0 = s[k];
        double[] s1 = s[k + 1];
        double[] p = direction;
        for (int i = from; i < to; i++) {
            p[i] += (a0 * y0[i] - b0 * s0[i]) + (a1 * y1[i] - b1 * s1[i]);
        }
    }
}
