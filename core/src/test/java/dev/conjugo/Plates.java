package dev.conjugo;

import dev.conjugo.internal.linear.Preconditioners;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.TripletBuilder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Heat conduction on square grids, with its boundary imposed in the ways that finite-element codes do it. */
final class Plates {
    static final int SIDE = 16;
    static final int ROWS = SIDE * SIDE;

    /** A system and its solution. */
    @SuppressWarnings("ArrayRecordComponent")
    record Case(CsrMatrix a, double[] b, double[] x) {}

    /** Gives an entry its new value. */
    interface Entry {
        double of(int i, int j, double value);
    }

    private Plates() {}

    /** The Laplacian of an insulated grid, whose rows sum to zero. */
    static CsrMatrix insulated(int side) {
        TripletBuilder builder = new TripletBuilder(side * side, side * side);
        for (int i = 0; i < side * side; i++) {
            for (int j : new int[] {i % side > 0 ? i - 1 : -1, i - side}) {
                if (j >= 0) {
                    builder.add(i, i, 1).add(j, j, 1).add(i, j, -1).add(j, i, -1);
                }
            }
        }
        return builder.build();
    }

    /** Returns the matrix with other values, and without those that are zero unless they are to be kept. */
    static CsrMatrix mapped(CsrMatrix a, boolean keepZeros, Entry entry) {
        TripletBuilder builder = new TripletBuilder(a.rows(), a.columns());
        int[] start = a.rowPointers();
        int[] column = a.columnIndices();
        double[] value = a.values();
        for (int i = 0; i < a.rows(); i++) {
            for (int k = start[i]; k < start[i + 1]; k++) {
                double mapped = entry.of(i, column[k], value[k]);
                if (keepZeros || mapped != 0) {
                    builder.add(i, column[k], mapped);
                }
            }
        }
        return builder.build();
    }

    static double[] vector(int n, IntToDoubleFunction entry) {
        return IntStream.range(0, n).mapToDouble(entry).toArray();
    }

    static boolean isEnd(int i) {
        return i % SIDE == 0 || i % SIDE == SIDE - 1;
    }

    /** The temperature rises evenly from one end to the other. */
    static double[] temperature() {
        return vector(ROWS, i -> 300 + 50.0 * (i % SIDE) / (SIDE - 1));
    }

    /** The ends are held by this weight on the diagonal, to within its reciprocal. */
    static Case penalty(double weight) {
        double[] x = temperature();
        return new Case(
                mapped(insulated(SIDE), false, (i, j, v) -> i == j && isEnd(i) ? v + weight : v),
                vector(ROWS, i -> isEnd(i) ? weight * x[i] : 0),
                x);
    }

    /** The ends' rows are those of the identity, and their columns have moved to the right-hand side. */
    static Case eliminated(double conductivity) {
        double[] x = temperature();
        CsrMatrix a =
                mapped(insulated(SIDE), false, (i, j, v) -> isEnd(i) || isEnd(j) ? (i == j ? 1 : 0) : conductivity * v);
        return new Case(a, a.multiply(x), x);
    }

    /** The ends' rows are those of the identity, and their columns are left. */
    static Case replaced(double conductivity, boolean keepZeros) {
        double[] x = temperature();
        CsrMatrix a = mapped(insulated(SIDE), keepZeros, (i, j, v) -> isEnd(i) ? (i == j ? 1 : 0) : conductivity * v);
        return new Case(a, vector(ROWS, i -> isEnd(i) ? x[i] : 0), x);
    }

    /** Returns the largest error, relative to the largest magnitude of the solution, on {@code from <= i < to}. */
    static double error(double[] x, double[] exact, int from, int to) {
        return IntStream.range(from, to)
                        .mapToDouble(i -> Math.abs(x[i] - exact[i]))
                        .max()
                        .orElseThrow()
                / IntStream.range(from, to)
                        .mapToDouble(i -> Math.abs(exact[i]))
                        .max()
                        .orElseThrow();
    }

    static double error(double[] x, double[] exact) {
        return error(x, exact, 0, x.length);
    }

    /** Every method with every built-in preconditioner that it takes, by name. */
    static Map<String, LinearSolverBuilder> everySolver() {
        Map<String, LinearSolverBuilder> solvers = new LinkedHashMap<>();
        for (Method method : Method.values()) {
            for (Preconditioning kind : Preconditioning.values()) {
                if (kind != Preconditioning.CUSTOM
                        && (Preconditioners.factory(kind).isSymmetric() || !method.needsSymmetry())) {
                    solvers.put(
                            method + " with " + kind,
                            LinearSolver.builder().method(method).preconditioner(kind));
                }
            }
        }
        return solvers;
    }
}
