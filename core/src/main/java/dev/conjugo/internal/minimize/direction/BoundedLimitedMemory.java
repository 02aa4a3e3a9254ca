package dev.conjugo.internal.minimize.direction;

import dev.conjugo.internal.minimize.bounds.Box;
import dev.conjugo.internal.minimize.objective.Evaluator;
import dev.conjugo.internal.minimize.objective.Point;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import java.util.Arrays;

/**
 * L-BFGS within bounds, as a two-metric projection (Bertsekas, 1982). A variable is active if a bound holds it, or if a scaled gradient step would take it to one, where it then goes. The others take the L-BFGS step of the remembered pairs without their active parts. The search is along the straight line to the projection of that step (Morales and Nocedal, 2011), so many variables can reach their bounds at once.
 */
public final class BoundedLimitedMemory implements Direction {
    /** The elements processed at a time: few enough for all the pairs to stay in cache. */
    private static final int STRIP = 256;

    /** The first move, as a fraction of the variables' size. */
    private static final double FIRST_MOVE = 0.2;

    /** A bound within this many times that size is no stand-in for infinity. */
    private static final double NEAR = 16;

    /** What a step without positive curvature multiplies the next by. */
    private static final double GROWTH = 4;

    private final VectorSpace space;
    private final Evaluator evaluator;
    private final Box box;
    private final double[][] s;
    private final double[][] y;
    private final TwoLoop loop;

    /** sᵢ·g and yᵢ·g in turn, and then the lower triangles of sy and yy, all without the active variables. */
    private final double[] products;

    /** 1 for a free variable and 0 for an active one, and a vector times that. */
    private final double[] free;

    private final double[] masked;
    private final Pass measure = this::measure;
    private final Pass combine = this::combine;
    private final double[] slope = new double[1];

    private int count;

    /** The inverse of the curvature last seen, or 0 before the first step. */
    private double gamma;

    private double gammaOfFree;

    private Point now = new Point(0);
    private double[] direction = {};

    public BoundedLimitedMemory(VectorSpace space, Evaluator evaluator, Box box, int memory) {
        this.space = space;
        this.evaluator = evaluator;
        this.box = box;
        this.s = new double[memory][space.size()];
        this.y = new double[memory][space.size()];
        this.loop = new TwoLoop(memory);
        this.products = new double[memory * (memory + 3)];
        this.free = space.newVector();
        this.masked = space.newVector();
    }

    @Override
    public boolean propose(Point at, double[] p) {
        now = at;
        direction = p;
        if (!(gamma > 0 && Double.isFinite(gamma))) {
            gamma = firstGamma(at);
        }
        space.sweep(measure, products, count * (count + 3));
        gammaOfFree = gamma;
        for (int j = 0, k = 2 * count; j < count; j++) {
            for (int i = 0; i <= j; i++) {
                loop.sy[j][i] = products[k++];
                loop.yy[j][i] = products[k++];
            }
            gammaOfFree = loop.sy[j][j] > 0 ? loop.sy[j][j] / loop.yy[j][j] : gammaOfFree;
        }
        loop.run(count, products, gammaOfFree);
        space.sweep(combine, slope, 1);
        if (!(slope[0] < 0)) {
            truncate();
        }
        return true;
    }

    /** With no curvature known, a box of about the variables' size sets the step: it goes to the corner that −g points to. */
    private double firstGamma(Point at) {
        double corner = 0;
        for (int i = 0; i < at.x.length; i++) {
            double room = at.g[i] > 0 ? at.x[i] - box.lower()[i] : box.upper()[i] - at.x[i];
            if (at.g[i] != 0) {
                corner = room <= NEAR * evaluator.scale()
                        ? Math.max(corner, 2 * room / Math.abs(at.g[i]))
                        : Double.POSITIVE_INFINITY;
            }
        }
        return Double.isFinite(corner)
                ? corner
                : (evaluator.declaredScale() > 0 ? 1 : FIRST_MOVE) * evaluator.scale() / at.gradientNorm;
    }

    private void measure(DenseKernels kernels, int first, int end, double[] lanes) {
        for (int from = first; from < end; from += STRIP) {
            int to = Math.min(end, from + STRIP);
            for (int i = from; i < to; i++) {
                boolean active = now.isHeld(i)
                        || !box.contains(i, now.x[i] - gamma * now.g[i])
                        || box.lower()[i] == box.upper()[i];
                free[i] = active ? 0 : 1;
            }
            mask(now.g, from, to);
            for (int j = 0; j < count; j++) {
                kernels.dot(s[j], masked, from, to, lanes, 2 * j);
                kernels.dot(y[j], masked, from, to, lanes, 2 * j + 1);
            }
            for (int j = 0, k = 2 * count; j < count; j++) {
                mask(y[j], from, to);
                for (int i = 0; i <= j; i++) {
                    kernels.dot(s[i], masked, from, to, lanes, k++);
                    kernels.dot(y[i], masked, from, to, lanes, k++);
                }
            }
        }
    }

    private void mask(double[] v, int from, int to) {
        double[] weights = free;
        double[] out = masked;
        for (int i = from; i < to; i++) {
            out[i] = weights[i] * v[i];
        }
    }

    /** Leaves the unprojected step in {@link #masked}. */
    private void combine(DenseKernels kernels, int first, int end, double[] lanes) {
        for (int from = first; from < end; from += STRIP) {
            int to = Math.min(end, from + STRIP);
            loop.combine(kernels, s, y, count, gammaOfFree, now.g, masked, from, to);
            for (int i = from; i < to; i++) {
                masked[i] = free[i] > 0 ? masked[i] : -gamma * now.g[i];
                direction[i] = towards(i, masked[i]);
            }
            kernels.dot(now.g, direction, from, to, lanes, 0);
        }
    }

    /** Returns a step of variable i, cut short at its bounds. */
    private double towards(int i, double step) {
        double x = now.x[i];
        return box.contains(i, x + step) ? step : box.nearest(i, x + step) - x;
    }

    /** Projection has turned the step uphill, so the free variables go only as far as the first bound that they meet. */
    private void truncate() {
        Arrays.setAll(direction, i -> free[i] * masked[i]);
        double t = Math.min(1, box.confine(now.x, direction));
        Arrays.setAll(direction, i -> free[i] > 0 ? t * direction[i] : towards(i, masked[i]));
    }

    @Override
    public void learn(Point from, Point to, Step step) {

        if (!(step.slopeGain() > 0)) {
            gamma *= GROWTH * step.t;
            return;
        }
        if (count == s.length) {
            count--;
            TwoLoop.rotate(s);
            TwoLoop.rotate(y);
        }
        space.waxpby(1, to.x, -1, from.x, s[count]);
        double stretch = TwoLoop.curvatureAtEnd(step);
        double[] moved = s[count];
        double[] change = y[count++];
        space.sweep((kernels, first, end, lanes) -> {
            for (int i = first; i < end; i++) {
                change[i] = stretch * (to.fullGradient[i] - from.fullGradient[i]);
                masked[i] = moved[i] == 0 ? 0 : change[i];
            }
        });
        double length = space.norm(masked);
        gamma = space.dot(moved, masked) / length / length;
    }

    /** The second try is a projected gradient step. */
    @Override
    public boolean retry() {
        boolean remembered = count > 0;
        count = 0;
        return remembered;
    }
}
