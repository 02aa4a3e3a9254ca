import dev.conjugo.LinearSolver;
import dev.conjugo.linear.RowOperator;
import dev.conjugo.linear.SolveResult;
import java.util.Arrays;

/** Poisson's equation on a periodic square, with no stored matrix. Constants solve −Δu = 0, so they are declared. */
public final class MatrixFree {
    static final int SIDE = 256;
    static final int SIZE = SIDE * SIDE;
    static final double H = 2 * Math.PI / SIDE;

    public static void main(String[] arguments) {
        // The solver's threads call this at once, each for its own rows.
        RowOperator laplacian = (x, y, from, to) -> {
            for (int p = from; p < to; p++) {
                int row = p - p % SIDE;
                double sideways = x[row + (p + 1) % SIDE] + x[row + (p + SIDE - 1) % SIDE];
                double upAndDown = x[(p + SIDE) % SIZE] + x[(p + SIZE - SIDE) % SIZE];
                y[p] = (4 * x[p] - sideways - upAndDown) / (H * H);
            }
        };
        double[] b = new double[SIZE];
        Arrays.setAll(b, MatrixFree::source);

        SolveResult result = LinearSolver.builder()
                .constantNullSpace()
                .prepare(SIZE, laplacian)
                .solve(b);
        if (!result.converged()) {
            throw new IllegalStateException(result.message());
        }

        double[] u = result.x();
        double error = 0;
        for (int p = 0; p < SIZE; p++) {
            error = Math.max(error, Math.abs(u[p] - exact(p)));
        }
        System.out.println("iterations: " + result.iterations());
        System.out.println("largest error: " + error);
    }

    /** u = exp(sin x) cos y, whose mean is zero. */
    static double exact(int p) {
        int row = p / SIDE;
        return Math.exp(Math.sin(H * (p % SIDE))) * Math.cos(H * row);
    }

    /** −Δu. */
    static double source(int p) {
        double sine = Math.sin(H * (p % SIDE));
        return sine * (1 + sine) * exact(p);
    }

    private MatrixFree() {}
}
