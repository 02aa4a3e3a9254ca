package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Method;
import dev.conjugo.linear.RowOperator;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.Arrays;

/**
 * Makes the system of an operator that is known only by the caller's products. The output is zeroed before each, so an
 * operator that adds to y, as a loop over elements naturally does, is as good as one that sets it.
 */
public final class MatrixFreeSystems {
    /** The work per row that an unknown operator is taken to have, in entries. */
    private static final int WORK_PER_ROW = 8;

    private MatrixFreeSystems() {}

    public static LinearSystem of(int size, LinearOperator operator, Settings settings, Engine engine) {
        Unknowns unknowns = unknowns(size, settings, engine);
        return system(unknowns, new Whole(unknowns.space(), operator), settings);
    }

    public static LinearSystem of(int size, RowOperator operator, Settings settings, Engine engine) {
        Unknowns unknowns = unknowns(size, settings, engine);
        return system(unknowns, new ByRows(unknowns.space(), operator), settings);
    }

    /** Returns the caller's operator as the methods take it. */
    public static Operator operator(LinearOperator callers, VectorSpace space) {
        return new Whole(space, callers);
    }

    /** Returns the system of the same operator once its values have changed, with the diagonal in these settings. */
    public static LinearSystem refreshed(LinearSystem old, Settings settings) {
        return system(
                old.unknowns(), old.operator() instanceof Negated negated ? negated.a() : old.operator(), settings);
    }

    /** A method that the caller named vouches for the operator's symmetry. For {@code AUTO}, two products look into it. */
    private static LinearSystem system(Unknowns unknowns, Operator a, Settings settings) {
        OperatorProbes.Form form = settings.method == Method.AUTO
                ? OperatorProbes.form(a, unknowns.space())
                : new OperatorProbes.Form(settings.method.needsSymmetry(), false);
        return new LinearSystem(
                unknowns,
                form.negative() ? new Negated(unknowns.space(), a) : a,
                settings.operatorDiagonal,
                form.symmetric(),
                form.negative() ? -1 : 1);
    }

    private static Unknowns unknowns(int size, Settings settings, Engine engine) {
        VectorSpace space = new VectorSpace(Csr.checkedSize(size, "size"), engine.sizedFor((long) WORK_PER_ROW * size));
        Unknowns unknowns = Unknowns.declared(settings, space, size);
        if (settings.operatorDiagonal != null) {
            Arguments.requireLength(settings.operatorDiagonal, size, "operatorDiagonal");
        }
        return unknowns;
    }

    private record Negated(VectorSpace space, Operator a) implements Operator {
        @Override
        public void apply(double[] x, double[] y) {
            applyAndDot(x, y);
        }

        @Override
        public double applyAndDot(double[] x, double[] y) {
            double dot = a.applyAndDot(x, y);
            space.scale(-1, y, y);
            return -dot;
        }
    }

    private record Whole(VectorSpace space, LinearOperator callers) implements Operator {
        @Override
        public void apply(double[] x, double[] y) {
            space.fill(0, y);
            callers.apply(x, y);
        }

        @Override
        public double applyAndDot(double[] x, double[] y) {
            apply(x, y);
            return space.dot(x, y);
        }
    }

    private static final class ByRows implements Operator, Pass {
        private final VectorSpace space;
        private final RowOperator callers;
        private final double[] dot = new double[1];
        private double[] input = {};
        private double[] output = {};

        ByRows(VectorSpace space, RowOperator callers) {
            this.space = space;
            this.callers = callers;
        }

        @Override
        public void apply(double[] x, double[] y) {
            applyAndDot(x, y);
        }

        @Override
        public double applyAndDot(double[] x, double[] y) {
            input = x;
            output = y;
            space.sweep(this, dot, 1);
            return dot[0];
        }

        @Override
        public void run(DenseKernels kernels, int from, int to, double[] lanes) {
            Arrays.fill(output, from, to, 0);
            callers.apply(input, output, from, to);
            kernels.dot(input, output, from, to, lanes, 0);
        }
    }
}
