package consumer;

import dev.conjugo.Conjugo;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.problem.Problem;
import java.util.Arrays;

/** Solves twice for x = 1, and prints how Conjugo was loaded and which kernels it ran. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        CsrMatrix a = Problem.DIFFUSION3D.matrix(30);
        double[] ones = new double[a.rows()];
        Arrays.fill(ones, 1);
        for (int repeat = 0; repeat < 2; repeat++) {
            SolveResult result = Conjugo.solve(a, a.multiply(ones));
            if (!result.converged() || !Arrays.stream(result.x()).allMatch(x -> Math.abs(x - 1) < 1e-5)) {
                throw new AssertionError("x is not 1: " + result.message());
            }
            System.out.println((Conjugo.class.getModule().isNamed() ? "module " : "class ") + result.kernels());
        }
    }
}
