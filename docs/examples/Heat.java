import dev.conjugo.LinearSolver;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.Refresh;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.Assembler;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.DirichletSystem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A hot spot spreads over a square plate whose conductivity grows: bilinear elements and implicit Euler steps. */
public final class Heat {
    static final int SIDE = 65;
    static final int NODES = SIDE * SIDE;
    static final double H = 1.0 / (SIDE - 1);
    static final int STEPS = 100;
    static final double DT = 2e-4;

    // Element matrices, row by row, to be multiplied by h²/36 and by 1/6.
    static final double[] MASS = {4, 2, 1, 2, 2, 4, 2, 1, 1, 2, 4, 2, 2, 1, 2, 4};
    static final double[] STIFFNESS = {4, -1, -2, -1, -1, 4, -1, -2, -2, -1, 4, -1, -1, -2, -1, 4};

    public static void main(String[] arguments) {
        int[][] elements = IntStream.range(0, NODES - SIDE)
                .filter(p -> p % SIDE < SIDE - 1)
                .mapToObj(p -> new int[] {p, p + 1, p + SIDE + 1, p + SIDE})
                .toArray(int[][]::new);
        int[] boundary = IntStream.range(0, NODES)
                .filter(p -> p % SIDE % (SIDE - 1) == 0 || p / SIDE % (SIDE - 1) == 0)
                .toArray();

        Assembler assembler = Assembler.forElements(NODES, 1, elements);
        CsrMatrix mass = assemble(assembler, elements, H * H / 36, MASS);
        CsrMatrix stiffness = assemble(assembler, elements, 1.0 / 6, STIFFNESS);

        // Set-up is paid once. Every later matrix has the pattern of this one.
        assembler.clear().addMatrix(1, mass).addMatrix(DT * conductivity(0), stiffness);
        LinearSolver solver = LinearSolver.builder()
                .preconditioner(Preconditioning.JACOBI)
                .rememberSolutions(10)
                .prepare(assembler.toDirichletSystem(boundary).matrix());

        double[] u = IntStream.range(0, NODES).mapToDouble(p -> exact(p, 0)).toArray();
        double[] b = new double[NODES];
        long iterations = 0;
        for (int step = 1; step <= STEPS; step++) {
            // (M + Δt k(t) K) u = M u_old
            double t = step * DT;
            assembler.clear().addMatrix(1, mass).addMatrix(DT * conductivity(t), stiffness);
            DirichletSystem system = assembler.toDirichletSystem(boundary);
            solver.refresh(system.matrix(), Refresh.NUMBERS);

            double[] edge =
                    Arrays.stream(boundary).mapToDouble(p -> exact(p, t)).toArray();
            mass.multiply(u, b);
            system.rightHandSide(b, edge, b);

            SolveResult result = solver.solve(b, u); // u is the guess, and receives the solution.
            if (!result.converged()) {
                throw new IllegalStateException(result.message());
            }
            iterations += result.iterations();
        }

        double error = 0;
        for (int p = 0; p < NODES; p++) {
            error = Math.max(error, Math.abs(u[p] - exact(p, STEPS * DT)));
        }
        System.out.println("iterations per step: " + (double) iterations / STEPS);
        System.out.println("temperature at the centre: " + u[NODES / 2]);
        System.out.println("largest error: " + error);
    }

    static CsrMatrix assemble(Assembler assembler, int[][] elements, double factor, double[] element) {
        double[] scaled = Arrays.stream(element).map(value -> factor * value).toArray();
        assembler.clear();
        for (int[] nodes : elements) {
            assembler.addElement(nodes, scaled);
        }
        return assembler.toMatrix();
    }

    static double conductivity(double t) {
        return 1 + 50 * t;
    }

    /** A Gaussian whose spread grows by the integral of the conductivity. */
    static double exact(int node, double t) {
        int row = node / SIDE;
        double x = H * (node % SIDE) - 0.5;
        double y = H * row - 0.5;
        double spread = 0.01 + t + 25 * t * t;
        return 0.01 / spread * Math.exp(-(x * x + y * y) / (4 * spread));
    }

    private Heat() {}
}
