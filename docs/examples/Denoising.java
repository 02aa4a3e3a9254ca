import dev.conjugo.Minimizer;
import dev.conjugo.minimize.MinimizeResult;
import dev.conjugo.minimize.Objective;
import java.util.Arrays;
import java.util.Random;

/** A minimisation in a million variables: L-BFGS takes the noise out of an image, and keeps its edges. */
public final class Denoising {
    static final int SIDE = 1000;
    static final int PIXELS = SIDE * SIDE;
    static final double WEIGHT = 0.15;
    static final double ROUNDING = 0.05;

    public static void main(String[] arguments) {
        Random random = new Random(1);
        double[] noisy = new double[PIXELS];
        Arrays.setAll(noisy, p -> clean(p) + 0.1 * random.nextGaussian());

        // Half the squared distance from the data, plus a smoothed total variation.
        Objective objective = (x, gradient) -> {
            double value = 0;
            for (int p = 0; p < PIXELS; p++) {
                gradient[p] = x[p] - noisy[p];
                value += gradient[p] * gradient[p] / 2;
                value += p % SIDE > 0 ? jump(x, p, p - 1, gradient) : 0;
                value += p >= SIDE ? jump(x, p, p - SIDE, gradient) : 0;
            }
            return value;
        };

        MinimizeResult result = Minimizer.builder()
                .relativeGradientTolerance(1e-4)
                .prepare(objective)
                .minimize(noisy);
        if (!result.converged()) {
            throw new IllegalStateException(result.message());
        }

        System.out.println("evaluations: " + result.evaluations());
        System.out.println("RMS error before: " + error(noisy));
        System.out.println("RMS error after: " + error(result.x()));
    }

    /** Returns the cost of the jump between two pixels, and adds its derivatives to the gradient. */
    static double jump(double[] x, int p, int q, double[] gradient) {
        double difference = x[p] - x[q];
        double size = Math.sqrt(difference * difference + ROUNDING * ROUNDING);
        gradient[p] += WEIGHT * difference / size;
        gradient[q] -= WEIGHT * difference / size;
        return WEIGHT * size;
    }

    /** A chessboard. */
    static double clean(int p) {
        return (p / SIDE / 125 + p % SIDE / 125) % 2;
    }

    static double error(double[] image) {
        double squares = 0;
        for (int p = 0; p < PIXELS; p++) {
            squares += (image[p] - clean(p)) * (image[p] - clean(p));
        }
        return Math.sqrt(squares / PIXELS);
    }

    private Denoising() {}
}
