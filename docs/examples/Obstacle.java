import dev.conjugo.Minimizer;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.minimize.Objective;
import java.util.Arrays;

/**
 * A minimisation within bounds, in a million variables: a membrane over the square [−2, 2]² rests on half a ball. Each grid starts
 * from the solution on one half as fine. An argument gives the intervals along a side, as a power of two.
 */
public final class Obstacle {
    /** The radius at which the membrane leaves the ball, where both have the same height and slope. */
    static final double CONTACT = 0.697965148223374;

    public static void main(String[] arguments) {
        int finest = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 1024;
        double[] u = new double[3 * 3];
        for (int intervals = 4; intervals <= finest; intervals *= 2) {
            u = solve(intervals + 1, refined(u, intervals + 1));
        }
        double error = 0;
        for (int p = 0; p < u.length; p++) {
            error = Math.max(error, Math.abs(u[p] - exact(radius(p, finest + 1))));
        }
        System.out.println("variables: " + u.length);
        System.out.println("largest error: " + error);
    }

    static double[] solve(int side, double[] start) {
        // Equal bounds hold the edge, and nothing bounds the rest from above.
        double[] lower = new double[side * side];
        double[] upper = new double[side * side];
        for (int p = 0; p < lower.length; p++) {
            double r = radius(p, side);
            boolean edge = p < side || p >= side * (side - 1) || p % side == 0 || p % side == side - 1;
            lower[p] = edge ? exact(r) : r < 1 ? Math.sqrt(1 - r * r) : Double.NEGATIVE_INFINITY;
            upper[p] = edge ? exact(r) : Double.POSITIVE_INFINITY;
        }
        Objective energy = (x, gradient) -> {
            double value = 0;
            for (int p = 0; p < x.length; p++) {
                value += p % side > 0 ? stretch(x, p, p - 1, gradient) : 0;
                value += p >= side ? stretch(x, p, p - side, gradient) : 0;
            }
            return value;
        };
        MinimizeResult result = Minimizer.builder()
                .bounds(lower, upper)
                .gradientTolerance(1.0 / side / side)
                .prepare(energy)
                .minimize(start);
        if (!result.converged()) {
            throw new IllegalStateException(result.message());
        }
        System.out.println("evaluations with " + side + " points a side: " + result.evaluations());
        return result.x();
    }

    /** Returns the energy of the link between two points, and adds its derivatives to the gradient. */
    static double stretch(double[] x, int p, int q, double[] gradient) {
        double difference = x[p] - x[q];
        gradient[p] += difference;
        gradient[q] -= difference;
        return difference * difference / 2;
    }

    /** Interpolates linearly to the grid with this many points a side. */
    static double[] refined(double[] coarse, int side) {
        double[] fine = new double[side * side];
        int stride = side / 2 + 1;
        Arrays.setAll(
                fine,
                p -> (coarse[p / side / 2 * stride + p % side / 2]
                                + coarse[(p / side + 1) / 2 * stride + (p % side + 1) / 2])
                        / 2);
        return fine;
    }

    static double radius(int p, int side) {
        int row = p / side;
        return Math.hypot(4.0 * row / (side - 1) - 2, 4.0 * (p % side) / (side - 1) - 2);
    }

    /** The ball where they touch, and beyond that the harmonic function which vanishes at a radius of 2. */
    static double exact(double r) {
        return r <= CONTACT
                ? Math.sqrt(1 - r * r)
                : CONTACT * CONTACT / Math.sqrt(1 - CONTACT * CONTACT) * Math.log(2 / r);
    }

    private Obstacle() {}
}
