package dev.conjugo.bench.workload;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.csr.Csr;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A system A x = b that every contender gets. Nobody writes to its arrays. Closing it deletes its file. */
public final class Workload implements AutoCloseable {
    /** The relative residual that every solve aims at. */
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
    private @Nullable Path file;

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
        if (file != null) {
            SystemFile.delete(file);
            file = null;
        }
    }
}
