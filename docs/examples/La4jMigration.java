import dev.conjugo.Conjugo;
import dev.conjugo.la4j.ConjugoSolver;
import dev.conjugo.la4j.La4jConversions;
import dev.conjugo.linear.SolveResult;
import org.la4j.LinearAlgebra;
import org.la4j.Matrix;
import org.la4j.Vector;
import org.la4j.linear.LinearSystemSolver;
import org.la4j.matrix.sparse.CRSMatrix;

/** A string sags under its weight. The code starts on la4j, and moves to Conjugo in two steps. */
public final class La4jMigration {
    public static void main(String[] arguments) {
        int n = 99;
        double h = 1.0 / (n + 1);
        Matrix a = CRSMatrix.zero(n, n);
        for (int i = 0; i < n; i++) {
            a.set(i, i, 2);
            if (i > 0) {
                a.set(i, i - 1, -1);
                a.set(i - 1, i, -1);
            }
        }
        Vector b = Vector.constant(n, h * h);

        LinearSystemSolver before = a.withSolver(LinearAlgebra.GAUSSIAN);
        System.out.println("sag by la4j: " + before.solve(b).max());

        // One line changes. A solve that fails throws, as la4j's do.
        LinearSystemSolver after = new ConjugoSolver(a);
        System.out.println("sag by ConjugoSolver: " + after.solve(b).max());

        // Converting gives the whole result, with its status and true residual.
        SolveResult result = Conjugo.solve(La4jConversions.fromLa4j(a), La4jConversions.fromLa4j(b));
        if (!result.converged()) {
            throw new IllegalStateException(result.message());
        }
        Vector x = La4jConversions.toDenseVector(result.x());
        System.out.println("sag by Conjugo.solve: " + x.max());
    }

    private La4jMigration() {}
}
