package dev.conjugo.bench.workload;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.BlockPattern;
import dev.conjugo.sparse.internal.csr.Csr;
import dev.conjugo.sparse.internal.executor.Executor;
import dev.conjugo.sparse.internal.ordering.Permutation;
import dev.conjugo.sparse.internal.ordering.ReverseCuthillMcKee;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A system A x = b that every contender gets. Nobody writes to its arrays. Closing it deletes its file. */
public final class Workload implements AutoCloseable {
    /** The relative residual that a solve aims at, unless {@link #withTolerance} says otherwise. */
    public static final double TOLERANCE = 1e-8;

    /** The kinds of problem, which reports show in separate tables. */
    public enum Kind {
        VARIABLE,
        /** Constant or piecewise constant coefficients, which a layout may exploit. */
        CONSTANT,
        FILE
    }

    /**
     * An answer as the harness finds it.
     *
     * @param relative ‖b − Ax‖₂ / ‖b‖₂
     * @param rounding how far rounding may carry a recurrence from that: a few ulps of ‖|A||x|‖₂ / ‖b‖₂
     */
    public record Residual(double relative, double rounding) {
        /** Returns whether a contender's own figure is this one. */
        public boolean confirms(double claimed) {
            return Double.isFinite(relative) && Math.abs(relative - claimed) <= 0.01 * relative + rounding;
        }
    }

    private final String name;
    private final Kind kind;
    private final CsrMatrix matrix;
    private final double[] b;
    private final int blockSize;
    private final double[] coordinates;
    private double tolerance = TOLERANCE;
    private @Nullable Path file;
    private @Nullable Workload banded;

    /** Makes a system whose nodes, if they have coordinates, lie in three dimensions. */
    public Workload(String name, Kind kind, CsrMatrix matrix, double[] b, double[] coordinates) {
        this(name, kind, matrix, b, coordinates.length > 0 ? 3 : 1, coordinates);
    }

    public Workload(String name, Kind kind, CsrMatrix matrix, double[] b, int blockSize, double[] coordinates) {
        this.name = name;
        this.kind = kind;
        this.matrix = matrix;
        this.b = b;
        this.blockSize = blockSize;
        this.coordinates = coordinates;
    }

    /** Returns the same system with another relative residual to aim at. */
    public Workload withTolerance(double relativeResidual) {
        Workload same = new Workload(name, kind, matrix, b, blockSize, coordinates);
        same.tolerance = relativeResidual;
        return same;
    }

    /**
     * Returns the system in the reverse Cuthill-McKee order of its nodes, if that narrows its band by a third, and else this
     * one. Conjugo finds such an order within its set-up. Its peers get it for free.
     */
    public Workload banded() {
        if (banded == null) {
            Csr nodes = blockSize == 1 ? csr() : BlockPattern.nodeGraph(csr(), blockSize, Executor.SERIAL);
            Workload ordered = permuted(Permutation.ofUnknowns(ReverseCuthillMcKee.order(nodes), blockSize));
            banded = 3L * ordered.csr().bandwidth() <= 2L * csr().bandwidth() ? ordered : this;
        }
        return banded;
    }

    /** Returns the system whose row i is row {@code order[i]} of this one. Nodes must stay whole, if they are to be used. */
    public Workload permuted(int[] order) {
        double[] movedB = Arrays.stream(order).mapToDouble(row -> b[row]).toArray();
        double[] moved = new double[coordinates.length];
        Arrays.setAll(moved, i -> coordinates[order[i]]);
        return new Workload(name, kind, matrix.permute(order), movedB, blockSize, moved).withTolerance(tolerance);
    }

    public double tolerance() {
        return tolerance;
    }

    public boolean hasCoordinates() {
        return coordinates.length > 0;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    public CsrMatrix matrix() {
        return matrix;
    }

    public Csr csr() {
        return CsrBridge.arrays(matrix);
    }

    public double[] b() {
        return b;
    }

    /** Returns x, y and perhaps z of each node of an elasticity problem, or nothing. */
    public double[] coordinates() {
        return coordinates;
    }

    public int blockSize() {
        return blockSize;
    }

    /** Returns the system as a {@link SystemFile}, which is written on first use. */
    public Path file() {
        if (file == null) {
            file = SystemFile.temporary();
            SystemFile.write(file, csr(), b, blockSize(), coordinates);
        }
        return file;
    }

    /** Recomputes the residual by a plain loop that shares no code with any contender. */
    public Residual residual(double[] x) {
        Csr a = csr();
        double squares = 0;
        double magnitudes = 0;
        double bSquares = 0;
        for (int i = 0; i < b.length; i++) {
            double sum = 0;
            double magnitude = 0;
            for (int k = a.start()[i]; k < a.start()[i + 1]; k++) {
                double term = a.value()[k] * x[a.column()[k]];
                sum += term;
                magnitude += Math.abs(term);
            }
            squares += (b[i] - sum) * (b[i] - sum);
            magnitudes += magnitude * magnitude;
            bSquares += b[i] * b[i];
        }
        return new Residual(Math.sqrt(squares / bSquares), 16 * Math.ulp(1.0) * Math.sqrt(magnitudes / bSquares));
    }

    @Override
    public void close() {
        Workload ordered = banded;
        banded = null;
        if (ordered != null) {
            ordered.close();
        }
        if (file != null) {
            SystemFile.delete(file);
            file = null;
        }
    }
}
