package dev.conjugo.cli.matlab;

import dev.conjugo.sparse.CsrMatrix;
import dev.conjugo.sparse.internal.bridge.CsrBridge;
import dev.conjugo.sparse.internal.format.Limits;
import dev.conjugo.sparse.internal.format.Malformed;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The variables of a MAT-file, and the choice among them. */
public final class Workspace {
    /** The most names that a message lists. */
    private static final int LISTED = 8;

    /** Enough of a file to tell its level. */
    private static final int HEADER_BYTES = 128;

    /** A matrix, and the columns of a variable {@code b} beside it that fits. */
    public record Selection(String name, CsrMatrix matrix, List<double[]> rightHandSides, List<String> warnings) {}

    private final List<Variable> variables;

    private Workspace(List<Variable> variables) {
        this.variables = variables;
    }

    /** Returns whether a file's first bytes, given as Latin-1, are those of a MAT-file before version 7.3. */
    public static boolean recognises(String signature) {
        return Level5.recognises(signature) || Level4.recognises(signature);
    }

    public static Workspace read(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source, 1 << 16);
        in.mark(HEADER_BYTES);
        String signature = new String(in.readNBytes(HEADER_BYTES), StandardCharsets.ISO_8859_1);
        in.reset();
        try {
            return new Workspace(Level5.recognises(signature) ? Level5.read(in) : Level4.read(in));
        } catch (OutOfMemoryError e) {
            throw Limits.outOfHeap("more memory than is free");
        }
    }

    /** Takes the variable of this name. With none it takes SuiteSparse's {@code Problem.A}, or the only sparse matrix, or the only matrix. */
    public Selection matrix(@Nullable String name) throws Malformed {
        Variable a = name != null
                ? named(name)
                : only(
                        "matrix",
                        List.of(
                                v -> v.name().equals("Problem.A"),
                                v -> v.sparse() && v.columns() > 1,
                                v -> v.rows() > 1 && v.columns() > 1 && !isRightHandSide(v),
                                v -> true));
        List<String> warnings = new ArrayList<>();
        CsrMatrix matrix = CsrBridge.adopt(a.numbers().get(warnings).toCsr());
        String beside = a.name().substring(0, a.name().lastIndexOf('.') + 1) + "b";
        List<double[]> rightHandSides = List.of();
        for (Variable b : variables) {
            if (b.name().equals(beside) && !b.equals(a)) {
                try {
                    rightHandSides = rightHandSides(b, a.rows());
                } catch (Malformed e) {
                    warnings.add(beside + " is ignored: " + e.problem());
                }
            }
        }
        return new Selection(Malformed.printable(a.name()), matrix, rightHandSides, warnings);
    }

    /** A row will do, since SciPy saves a vector as one. */
    private static List<double[]> rightHandSides(Variable b, int rows) throws Malformed {
        if (b.rows() != rows && (b.rows() != 1 || b.columns() != rows)) {
            throw new Malformed("its length is not the matrix's number of rows");
        }
        double[][] columns = b.numbers().get(new ArrayList<>()).toColumns();
        return b.rows() == rows
                ? List.of(columns)
                : List.of(
                        Arrays.stream(columns).mapToDouble(column -> column[0]).toArray());
    }

    /** Takes the variable of this name. With none it takes {@code b}, or the only array that is more than one number. */
    public double[][] columns(@Nullable String name) throws Malformed {
        Variable chosen = name != null
                ? named(name)
                : only("array", List.of(Workspace::isRightHandSide, v -> v.rows() > 1 || v.columns() > 1, v -> true));
        return chosen.numbers().get(new ArrayList<>()).toColumns();
    }

    private static boolean isRightHandSide(Variable v) {
        return v.name().equals("b") || v.name().equals("Problem.b");
    }

    private Variable named(String name) throws Malformed {
        for (String wanted : List.of(name, name + ".A", "Problem." + name)) {
            for (Variable variable : variables) {
                if (variable.name().equals(wanted)) {
                    return variable;
                }
            }
        }
        throw new Malformed("the file has no numeric array of two dimensions named " + name
                + (variables.isEmpty() ? "" : ", but it has " + list(variables)));
    }

    /** Returns the variable that passes the first test that any passes. */
    private Variable only(String noun, List<Predicate<Variable>> tests) throws Malformed {
        for (Predicate<Variable> test : tests) {
            List<Variable> found = variables.stream().filter(test).toList();
            if (found.size() > 1) {
                throw new Malformed(
                        "the file has more than one " + noun + ": " + list(found) + "; name one, as in FILE:"
                                + Malformed.printable(found.get(0).name()));
            }
            if (found.size() == 1) {
                return found.get(0);
            }
        }
        throw new Malformed("the file has no numeric array of two dimensions");
    }

    private static String list(List<Variable> found) {
        return found.stream()
                .limit(LISTED)
                .map(Variable::described)
                .collect(Collectors.joining(", ", "", found.size() > LISTED ? ", ..." : ""));
    }
}
