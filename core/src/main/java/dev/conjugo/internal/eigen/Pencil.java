package dev.conjugo.internal.eigen;

import dev.conjugo.internal.linear.Solver;
import dev.conjugo.internal.linear.settings.Settings;
import dev.conjugo.internal.linear.system.Asymmetry;
import dev.conjugo.internal.linear.system.LinearSystem;
import dev.conjugo.internal.linear.system.MatrixFreeSystems;
import dev.conjugo.internal.parallel.VectorSpace;
import dev.conjugo.linear.LinearOperator;
import dev.conjugo.linear.Preconditioning;
import dev.conjugo.simd.internal.kernel.Norms;
import dev.conjugo.simd.internal.layout.Use;
import dev.conjugo.sparse.internal.algebra.SparseSum;
import dev.conjugo.sparse.internal.check.Arguments;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.csr.Symmetry;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.executor.ForkJoinExecutor;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The caller's K and M, stored or matrix-free, and the solver of S = ±K − σM that goes with them. */
public abstract class Pencil {
    final int size;

    private Pencil(int size) {
        this.size = size;
    }

    /** Takes stored matrices, where a null M is the identity, or refuses them. */
    public static Pencil of(Csr k, @Nullable Csr m, Settings settings) {
        try (ForkJoinExecutor threads = settings.newExecutor()) {
            return new Stored(k, m, threads);
        }
    }

    public static Pencil of(int size, LinearOperator k, @Nullable LinearOperator m) {
        return new MatrixFree(Csr.checkedSize(size, "size"), k, m);
    }

    public final int size() {
        return size;
    }

    /** Returns the σ to start with, or NaN if S cannot be shifted. */
    abstract double firstShift(double sign);

    abstract Solver solver(double sign, double shift, Settings settings);

    /** Returns K as given. */
    abstract PencilMatrix stiffness(VectorSpace space);

    /** Returns M as given, or null for the identity. */
    abstract @Nullable PencilMatrix mass(VectorSpace space);

    /** Returns M for many products in a solver's numbering. */
    @Nullable
    PencilMatrix mass(LinearSystem system) {
        return mass(system.space());
    }

    private static final class Stored extends Pencil {
        private final Csr k;
        private final @Nullable Csr m;

        Stored(Csr k, @Nullable Csr m, Executor executor) {
            super(k.rows());
            Arguments.requireShape(k, size, size, "stiffness");
            requireSymmetric(k, "stiffness", executor);
            if (m != null) {
                Arguments.requireShape(m, size, size, "mass");
                requireSymmetric(m, "mass", executor);
                for (int i = 0; i < size; i++) {
                    if (m.get(i, i) < 0) {
                        throw new IllegalArgumentException(
                                "mass must not be indefinite, but counting from 0, its diagonal entry " + i + " is "
                                        + m.get(i, i));
                    }
                }
            }
            this.k = k;
            this.m = m;
        }

        private static void requireSymmetric(Csr a, String name, Executor executor) {
            Symmetry symmetry = Symmetry.of(a, Asymmetry.TOLERANCE, executor);
            int i = symmetry.row();
            int j = symmetry.column();
            if (!symmetry.withinTolerance()) {
                throw new IllegalArgumentException(name + " must be symmetric, but counting from 0, entry (" + i + ", "
                        + j + ") is " + a.get(i, j) + " and its mirror image is " + a.get(j, i));
            }
        }

        /** That is 0 unless the diagonal shows ±K to be indefinite. Gershgorin's bound then makes S diagonally dominant. */
        @Override
        double firstShift(double sign) {
            boolean indefinite = false;
            for (int i = 0; i < size; i++) {
                if (sign < 0 && inertia(i) == 0) {
                    throw new IllegalArgumentException(
                            "the largest eigenvalues are infinite, since counting from 0, diagonal entry " + i
                                    + " of mass is 0");
                }
                double diagonal = sign * k.get(i, i);
                indefinite |=
                        diagonal < 0 || (diagonal == 0 && Norms.maxAbs(k.value(), k.start()[i], k.start()[i + 1]) > 0);
            }
            return indefinite ? gershgorin(sign) : 0;
        }

        /** Returns the lowest end of the discs of ±K, scaled so that M has a unit diagonal, or 0 if that is lower. */
        private double gershgorin(double sign) {
            double[] scale = new double[size];
            Arrays.setAll(scale, i -> inertia(i) > 0 ? 1 / Math.sqrt(inertia(i)) : 0);
            double bound = 0;
            for (int i = 0; i < size; i++) {
                double end = 0;
                for (int e = k.start()[i]; e < k.start()[i + 1]; e++) {
                    double entry = scale[i] * k.value()[e] * scale[k.column()[e]];
                    end += k.column()[e] == i ? sign * entry : -Math.abs(entry);
                }
                bound = Math.min(bound, end);
            }
            return bound;
        }

        private double inertia(int i) {
            return m == null ? 1 : m.get(i, i);
        }

        /** An unknown with no mass is invisible to the method, and only an exact solve keeps it right. */
        @Override
        Solver solver(double sign, double shift, Settings given) {
            Settings settings = given.checkedCopy();
            if (given.preconditioning == Preconditioning.AUTO
                    && m != null
                    && IntStream.range(0, size).anyMatch(i -> inertia(i) == 0)) {
                settings.preconditioning = Preconditioning.CHOLESKY;
            }
            if (sign > 0 && shift == 0) {
                return Solver.of(settings, k);
            }
            double[] ones = new double[m == null ? size : 0];
            Arrays.fill(ones, 1);
            Csr shifted;
            try (ForkJoinExecutor threads = settings.newExecutor()) {
                shifted = SparseSum.of(sign, k, -shift, m == null ? Csr.ofDiagonal(ones) : m, threads);
            }
            return Solver.of(settings, shifted);
        }

        @Override
        PencilMatrix stiffness(VectorSpace space) {
            return PencilMatrix.of(space, k, Use.FEW_PRODUCTS);
        }

        @Override
        @Nullable
        PencilMatrix mass(VectorSpace space) {
            return m == null ? null : PencilMatrix.of(space, m, Use.FEW_PRODUCTS);
        }

        @Override
        @Nullable
        PencilMatrix mass(LinearSystem system) {
            return m == null
                    ? null
                    : PencilMatrix.of(
                            system.space(), system.unknowns().numbering().toInternalOnItsOwnPattern(m), Use.PRODUCTS);
        }
    }

    private static final class MatrixFree extends Pencil {
        private final LinearOperator k;
        private final @Nullable LinearOperator m;

        MatrixFree(int size, LinearOperator k, @Nullable LinearOperator m) {
            super(size);
            this.k = k;
            this.m = m;
        }

        @Override
        double firstShift(double sign) {
            return Double.NaN;
        }

        /** The diagonal of K is no guide to the top of its spectrum. */
        @Override
        Solver solver(double sign, double shift, Settings settings) {
            Settings chosen = settings.checkedCopy();
            chosen.operatorDiagonal =
                    sign < 0 && settings.preconditioning == Preconditioning.AUTO ? null : settings.operatorDiagonal;
            LinearOperator signed = (x, y) -> {
                k.apply(x, y);
                Arrays.setAll(y, i -> -y[i]);
            };
            return Solver.of(chosen, engine -> MatrixFreeSystems.of(size, sign < 0 ? signed : k, chosen, engine));
        }

        @Override
        PencilMatrix stiffness(VectorSpace space) {
            return PencilMatrix.of(space, MatrixFreeSystems.operator(k, space), null);
        }

        @Override
        @Nullable
        PencilMatrix mass(VectorSpace space) {
            return m == null ? null : PencilMatrix.of(space, MatrixFreeSystems.operator(m, space), null);
        }
    }
}
