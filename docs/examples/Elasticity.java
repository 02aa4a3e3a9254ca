import dev.conjugo.LinearSolver;
import dev.conjugo.LinearSolverBuilder;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.SolveResult;
import dev.conjugo.sparse.Assembler;
import dev.conjugo.sparse.DirichletSystem;
import java.util.stream.IntStream;

/** A steel cantilever in plane stress, on linear triangles. Its rigid-body modes speed multigrid up. */
public final class Elasticity {
    static final int ACROSS = 33;
    static final int ALONG = 257;
    static final int NODES = ACROSS * ALONG;
    static final double H = 1.0 / (ACROSS - 1); // The beam is 8 m long, 1 m deep and 1 m thick.

    static final double YOUNG = 200e9;
    static final double POISSON = 0.3;
    static final double TIP_LOAD = 1e6;

    public static void main(String[] arguments) {
        double[] coordinates = new double[2 * NODES];
        for (int p = 0; p < NODES; p++) {
            int section = p / ACROSS;
            coordinates[2 * p] = H * section;
            coordinates[2 * p + 1] = H * (p % ACROSS);
        }
        int[][] triangles = IntStream.range(0, NODES - ACROSS)
                .filter(p -> p % ACROSS < ACROSS - 1)
                .boxed()
                .<int[]>mapMulti((p, mesh) -> {
                    mesh.accept(new int[] {p, p + ACROSS, p + ACROSS + 1});
                    mesh.accept(new int[] {p, p + ACROSS + 1, p + 1});
                })
                .toArray(int[][]::new);

        // Node p moves by rows 2p and 2p + 1. The first section is clamped, and the last one carries the load.
        Assembler assembler = Assembler.forElements(NODES, 2, triangles);
        for (int[] triangle : triangles) {
            assembler.addElement(triangle, stiffness(triangle, coordinates));
        }
        int[] clamped = IntStream.range(0, 2 * ACROSS).toArray();
        DirichletSystem system = assembler.toDirichletSystem(clamped);
        double[] load = new double[2 * NODES];
        for (int p = NODES - ACROSS; p < NODES; p++) {
            load[2 * p + 1] = TIP_LOAD / ACROSS;
        }
        double[] b = system.rightHandSide(load, new double[clamped.length]);

        LinearSolverBuilder builder = LinearSolver.builder().preconditioner(Preconditioning.AMG);
        SolveResult plain = builder.prepare(system.matrix()).solve(b);
        SolveResult result =
                builder.nodeCoordinates(2, coordinates).prepare(system.matrix()).solve(b);
        if (!result.converged()) {
            throw new IllegalStateException(result.message());
        }

        int tip = NODES - 1 - ACROSS / 2;
        System.out.println("iterations without rigid-body modes: " + plain.iterations());
        System.out.println("iterations with them: " + result.iterations());
        System.out.println("tip deflection in metres: " + result.x()[2 * tip + 1]);
    }

    /** Returns area · BᵀDB, for a triangle whose nodes run anticlockwise. */
    static double[][] stiffness(int[] nodes, double[] coordinates) {
        double[][] gradient = new double[3][]; // Of each shape function, times twice the area.
        for (int p = 0; p < 3; p++) {
            int next = 2 * nodes[(p + 1) % 3];
            int last = 2 * nodes[(p + 2) % 3];
            gradient[p] =
                    new double[] {coordinates[next + 1] - coordinates[last + 1], coordinates[last] - coordinates[next]};
        }
        double area = (gradient[0][0] * gradient[1][1] - gradient[0][1] * gradient[1][0]) / 2;
        double lambda = YOUNG * POISSON / (1 - POISSON * POISSON);
        double mu = YOUNG / (2 + 2 * POISSON);

        double[][] k = new double[6][6];
        for (int i = 0; i < 6; i++) {
            for (int j = 0; j < 6; j++) {
                double[] g = gradient[i / 2];
                double[] h = gradient[j / 2];
                double shear = g[j % 2] * h[i % 2] + (i % 2 == j % 2 ? g[0] * h[0] + g[1] * h[1] : 0);
                k[i][j] = (lambda * (g[i % 2] * h[j % 2]) + mu * shear) / (4 * area);
            }
        }
        return k;
    }

    private Elasticity() {}
}
