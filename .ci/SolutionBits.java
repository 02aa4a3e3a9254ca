import com.sun.management.ThreadMXBean;
import dev.conjugo.LinearSolver;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.simd.Simd;
import dev.conjugo.sparse.problem.Problem;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Prints every bit of four solutions, for comparison between CPUs. The argument names the kernels that must
 * run.
 *
 * <p>The Vector API allocates an object for each operation until C2 turns it into vector instructions. So each solve is
 * repeated until it stops allocating, and what is printed comes from those instructions.
 */
public final class SolutionBits {
    private static final int MOST_REPEATS = 100;

    private SolutionBits() {}

    public static void main(String[] arguments) {
        System.setProperty("conjugo.warmUp", "0");
        require(Simd.kernels().startsWith(arguments[0]), "the kernels are " + Simd.kernels() + ", not " + arguments[0]);
        print(Problem.DIFFUSION3D, 14, Preconditioning.JACOBI, "diagonals");
        print(Problem.SHUFFLED2D, 50, Preconditioning.JACOBI, "slices");
        print(Problem.ELASTICITY3D, 9, Preconditioning.JACOBI, "blocks");
        print(Problem.DIFFUSION3D, 20, Preconditioning.AMG, "diagonals");
    }

    private static void print(Problem problem, int size, Preconditioning kind, String layout) {
        String name = problem + ":" + size + " under " + kind;
        LinearSolver solver =
                LinearSolver.builder().preconditioner(kind).threads(1).prepare(problem.matrix(size));
        require(solver.layout().contains(layout), name + " is on " + solver.layout() + ", not on " + layout);
        double[] b = new SplittableRandom(1).doubles(solver.size()).toArray();
        double[] first = solver.solve(b).x();

        for (int repeat = 1; repeat <= MOST_REPEATS; repeat++) {
            double[] x = new double[b.length];
            long before = allocatedBytes();
            SolveResult result = solver.solve(b, x);
            long bytes = allocatedBytes() - before;
            require(result.converged(), name + ": " + result.message());
            require(kind != Preconditioning.AMG || result.levels().size() > 1, name + " has no coarse level");
            require(Arrays.equals(x, first), name + " changed as the JIT compiled it");
            // A single boxed operation in a pass over the rows would cost more than ten bytes a row.
            if (bytes < result.iterations() * x.length) {
                System.err.printf(
                        "%s: %s, %s, %d iterations, %d bytes allocated by solve %d%n",
                        name, result.layout(), result.kernels(), result.iterations(), bytes, repeat);
                Arrays.stream(x)
                        .forEach(value -> System.out.println(Long.toHexString(Double.doubleToRawLongBits(value))));
                return;
            }
        }
        throw new AssertionError(name + " still allocates vectors after " + MOST_REPEATS + " solves");
    }

    private static long allocatedBytes() {
        return ((ThreadMXBean) ManagementFactory.getThreadMXBean()).getCurrentThreadAllocatedBytes();
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new AssertionError(otherwise);
        }
    }
}
