package dev.conjugo.problems;

import dev.conjugo.problems.SumOfSquares.Residual;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** Thirty of the problems in Moré, Garbow and Hillstrom, "Testing unconstrained optimization software" (1981). */
final class MoreGarbowHillstrom {
    private final Map<String, TestFunction> problems = new LinkedHashMap<>();

    private MoreGarbowHillstrom() {
        problems.put("rosenbrock", new SumOfSquares(new double[] {-1.2, 1}, 2, VariableSizeResiduals::rosenbrock));
        add("freudenstein-roth", 2, FixedSizeResiduals::freudensteinRoth, 0.5, -2);
        add("powell-badly-scaled", 2, FixedSizeResiduals::powellBadlyScaled, 0, 1);
        add("brown-badly-scaled", 3, FixedSizeResiduals::brownBadlyScaled, 1, 1);
        add("beale", 3, FixedSizeResiduals::beale, 1, 1);
        add("jennrich-sampson", 10, FixedSizeResiduals::jennrichSampson, 0.3, 0.4);
        add("helical-valley", 3, FixedSizeResiduals::helicalValley, -1, 0, 0);
        add("bard", 15, FixedSizeResiduals::bard, 1, 1, 1);
        add("gaussian", 15, FixedSizeResiduals::gaussian, 0.4, 1, 0);
        add("meyer", 16, FixedSizeResiduals::meyer, 0.02, 4000, 250);
        add("gulf", 99, FixedSizeResiduals::gulf, 5, 2.5, 0.15);
        add("box-3d", 10, FixedSizeResiduals::box, 0, 10, 20);
        add("powell-singular", 4, VariableSizeResiduals::powell, 3, -1, 0, 1);
        add("wood", 6, FixedSizeResiduals::wood, -3, -1, -3, -1);
        add("kowalik-osborne", 11, FixedSizeResiduals::kowalikOsborne, 0.25, 0.39, 0.415, 0.39);
        add("brown-dennis", 20, FixedSizeResiduals::brownDennis, 25, 5, -5, -1);
        add("osborne-1", 33, FixedSizeResiduals::osborne, 0.5, 1.5, -1, 0.01, 0.02);
        add("biggs-exp6", 13, FixedSizeResiduals::biggs, 1, 2, 1, 1, 1, 1);
        add("watson", 31, VariableSizeResiduals::watson, start(6, j -> 0));
        add("extended-rosenbrock", 10, VariableSizeResiduals::rosenbrock, start(10, j -> j % 2 == 1 ? -1.2 : 1));
        add("extended-powell", 12, VariableSizeResiduals::powell, 3, -1, 0, 1, 3, -1, 0, 1, 3, -1, 0, 1);
        add("penalty-1", 11, VariableSizeResiduals::penaltyOne, start(10, j -> j));
        add("penalty-2", 20, VariableSizeResiduals::penaltyTwo, start(10, j -> 0.5));
        add("variably-dimensioned", 12, VariableSizeResiduals::variablyDimensioned, start(10, j -> 1 - j / 10.0));
        add("trigonometric", 10, VariableSizeResiduals::trigonometric, start(10, j -> 0.1));
        add("brown-almost-linear", 10, VariableSizeResiduals::brownAlmostLinear, start(10, j -> 0.5));
        add("boundary-value", 10, VariableSizeResiduals::boundaryValue, start(10, j -> j / 11.0 * (j / 11.0 - 1)));
        add("broyden-tridiagonal", 10, VariableSizeResiduals::broydenTridiagonal, start(10, j -> -1));
        add("broyden-banded", 10, VariableSizeResiduals::broydenBanded, start(10, j -> -1));
        add("chebyquad", 8, VariableSizeResiduals::chebyquad, start(8, j -> j / 9.0));
    }

    static Map<String, TestFunction> all() {
        return new MoreGarbowHillstrom().problems;
    }

    private void add(String name, int residuals, Residual residual, double... start) {
        problems.put(name, new SumOfSquares(start, residuals, residual));
    }

    private static double[] start(int size, IntToDoubleFunction entry) {
        return IntStream.rangeClosed(1, size).mapToDouble(entry).toArray();
    }
}
