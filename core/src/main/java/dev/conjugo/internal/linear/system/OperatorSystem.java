package dev.conjugo.internal.linear.system;

import dev.conjugo.internal.linear.precondition.Identity;
import dev.conjugo.internal.linear.precondition.PreparedPreconditioner;
import dev.conjugo.internal.linear.precondition.relaxation.Chebyshev;
import dev.conjugo.internal.linear.precondition.relaxation.Jacobi;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.operator.Operator;
import dev.conjugo.internal.parallel.Engine;
import dev.conjugo.internal.parallel.Pass;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.linear.RowOperator;
import dev.conjugo.simd.internal.kernel.DenseKernels;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import java.util.function.Function;

/** A system whose matrix is known only by the caller's products. */
public final class OperatorSystem implements LinearSystem {
    /** The work per row that an unknown operator is taken to have, in entries. */
    private static final int WORK_PER_ROW = 8;

    private final Settings settings;
    private final VectorSpace space;
    private final Operator operator;
    private final Numbering numbering;
    private final NullSpace nullSpace;

    public OperatorSystem(Settings settings, Engine engine, int size, LinearOperator operator) {
        this(settings, size, engine, space -> new Whole(space, operator));
    }

    public OperatorSystem(Settings settings, Engine engine, int size, RowOperator operator) {
        this(settings, size, engine, space -> new ByRows(space, operator));
    }

    private OperatorSystem(Settings settings, int size, Engine engine, Function<VectorSpace, Operator> adapter) {
        this.settings = settings;
        this.space = new VectorSpace(Csr.checkedSize(size, "size"), engine.sizedFor((long) WORK_PER_ROW * size));
        this.operator = adapter.apply(space);
        this.numbering = new Numbering(space, null);
        this.nullSpace = new NullSpace(settings, space, numbering);
        if (settings.operatorDiagonal != null) {
            Arguments.requireLength(settings.operatorDiagonal, size, "operatorDiagonal");
        }
    }

    @Override
    public VectorSpace space() {
        return space;
    }

    @Override
    public Operator operator() {
        return operator;
    }

    @Override
    public Numbering numbering() {
        return numbering;
    }

    @Override
    public NullSpace nullSpace() {
        return nullSpace;
    }

    @Override
    public long rows() {
        return space.size();
    }

    @Override
    public long entries() {
        return 0;
    }

    @Override
    public String layout() {
        return "matrix-free";
    }

    @Override
    public boolean supports(Preconditioning kind) {
        return kind == Preconditioning.NONE || (needsOnlyDiagonal(kind) && settings.operatorDiagonal != null);
    }

    private static boolean needsOnlyDiagonal(Preconditioning kind) {
        return kind == Preconditioning.JACOBI || kind == Preconditioning.CHEBYSHEV;
    }

    @Override
    public PreparedPreconditioner precondition(Preconditioning kind) {
        if (!supports(kind)) {
            throw new IllegalArgumentException("the preconditioner " + kind + " needs "
                    + (needsOnlyDiagonal(kind) ? "operatorDiagonal" : "a stored matrix"));
        }
        double[] diagonal = settings.operatorDiagonal;
        if (kind == Preconditioning.NONE || diagonal == null) {
            return new Identity(space);
        }
        Jacobi jacobi = new Jacobi(diagonal, space);
        return kind == Preconditioning.JACOBI
                ? jacobi
                : Chebyshev.preconditioner(
                        operator, jacobi.weights(), space, settings.chebyshevDegree, Double.POSITIVE_INFINITY);
    }

    private record Whole(VectorSpace space, LinearOperator callers) implements Operator {
        @Override
        public void apply(double[] x, double[] y) {
            callers.apply(x, y);
        }

        @Override
        public double applyAndDot(double[] x, double[] y) {
            callers.apply(x, y);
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
            callers.apply(input, output, from, to);
            kernels.dot(input, output, from, to, lanes, 0);
        }
    }
}
