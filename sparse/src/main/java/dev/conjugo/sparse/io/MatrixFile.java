package dev.conjugo.sparse.io;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.format.Contents;
import dev.conjugo.sparse.internal.format.Malformed;
import java.util.List;

/** A matrix and what else its file held. Immutable. */
public final class MatrixFile {
    private final CsrMatrix matrix;
    private final String format;
    private final boolean pattern;
    private final List<double[]> rightHandSides;
    private final List<String> comments;
    private final List<String> warnings;

    MatrixFile(Contents contents) throws Malformed {
        matrix = CsrBridge.adopt(contents.grid().toCsr());
        format = contents.format();
        pattern = contents.pattern();
        rightHandSides = contents.rightHandSides();
        comments = List.copyOf(contents.comments());
        warnings = List.copyOf(contents.warnings());
    }

    /** Returns the whole matrix: a stored triangle is mirrored. */
    public CsrMatrix matrix() {
        return matrix;
    }

    /** Returns the format's name for people to read, such as {@code Matrix Market}. */
    public String format() {
        return format;
    }

    /** Tells whether the file gives positions but no values, so that each entry was read as 1. */
    public boolean isPattern() {
        return pattern;
    }

    /** Returns a copy of the right-hand sides stored with the matrix, one array each. Most files have none. */
    public double[][] rightHandSides() {
        double[][] copy = new double[rightHandSides.size()][];
        for (int j = 0; j < copy.length; j++) {
            copy[j] = rightHandSides.get(j).clone();
        }
        return copy;
    }

    /** Returns the title, or the header's comment lines without their {@code %}. Control characters are replaced. */
    public List<String> comments() {
        return comments;
    }

    /** Returns what was irregular about the file, yet did not stop it from being read. */
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public String toString() {
        return "MatrixFile[" + format + ", " + matrix + "]";
    }
}
