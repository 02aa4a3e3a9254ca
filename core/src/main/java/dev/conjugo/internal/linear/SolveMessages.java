package dev.conjugo.internal.linear;

import dev.conjugo.internal.linear.stopping.Diagnosis;
import dev.conjugo.internal.linear.system.IndefiniteDiagonal;
import dev.conjugo.linear.SolveStatus;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;

/** Puts a result into words: what happened and, after a failure, what to try. */
public final class SolveMessages {
    /** Rounding leaves a relative residual above this only if the condition number passes 10¹². */
    private static final double NEARLY_SINGULAR = 1e-4;

    private SolveMessages() {}

    /** Returns the words that begin the report of a stop, before its iterations and residual. */
    public static String opening(SolveStatus status) {
        return switch (status) {
            case CONVERGED -> "Converged";
            case ERROR_ESTIMATE_MET -> "The estimated error met the energy tolerance";
            case CANCELLED -> "Cancelled";
            case ITERATION_LIMIT -> "Reached the iteration limit";
            case STAGNATED -> "Stagnated";
            case NOT_POSITIVE_DEFINITE, PRECONDITIONER_NOT_POSITIVE_DEFINITE -> "Stopped";
            case BREAKDOWN -> "The method broke down";
            case NON_FINITE -> "Met a NaN or an infinity";
        };
    }

    static String of(Result result) {
        return String.format(
                        Locale.ROOT,
                        "%s after %d iteration%s, with a true relative residual of %.2e. %s",
                        opening(result.status()),
                        result.iterations(),
                        result.iterations() == 1 ? "" : "s",
                        result.relativeResidual(),
                        advice(result, Vocabulary.JAVA))
                .strip();
    }

    /** Returns why a solve failed and what to try, or an empty string if it did not. */
    public static String advice(Result result, Vocabulary words) {
        Diagnosis diagnosis = result.verdict().diagnosis();
        List<String> sentences = new ArrayList<>();
        if (result.verdict().risen()) {
            sentences.add("The residual has risen, but x is nearer the solution than the guess was, in the A-norm.");
        }
        if (!Double.isNaN(diagnosis.equilibratedResidual())) {
            sentences.add(
                    "That meets the tolerance only because some equations are in small units: with them equilibrated it is "
                            + scientific(diagnosis.equilibratedResidual()) + ".");
        }
        sentences.add(cause(diagnosis, words));
        StringJoiner remedies = new StringJoiner(", or ", "", ".").setEmptyValue("");
        for (Remedy remedy : result.remedies()) {
            remedies.add(remedy(remedy, diagnosis, words));
        }
        String text = remedies.toString();
        sentences.add(text.isEmpty() ? "" : Character.toUpperCase(text.charAt(0)) + text.substring(1));
        sentences.removeIf(String::isEmpty);
        return String.join(" ", sentences);
    }

    private static String cause(Diagnosis diagnosis, Vocabulary words) {
        return switch (diagnosis.cause()) {
            case NONE, SLOW_CONVERGENCE, NON_FINITE -> "";
            case ROUNDING ->
                "Rounding allows no better: the residual is as small as double precision leaves it for an x of this size."
                        + (diagnosis.figure() > NEARLY_SINGULAR
                                ? " x is so large beside b that the matrix is singular, or nearly so."
                                : "");
            case INCONSISTENT ->
                "The matrix is singular and b is inconsistent: no x can reach " + scientific(diagnosis.figure())
                        + " of its norm. This x is a least-squares solution.";
            case INCONSISTENT_AT_LEAST ->
                "The matrix is singular and b is inconsistent: no x can reach at least "
                        + scientific(diagnosis.figure()) + " of its norm.";
            case STAGNATION ->
                "Rounding does not explain that. The method may not suit the matrix, or the matrix may be singular and b inconsistent.";
            case SINGULAR ->
                "The matrix is singular to working precision, and b appears to be inconsistent by about that much.";
            case NEGATIVE_DIAGONAL ->
                "The matrix is not positive definite: its whole diagonal is negative, so it may be negative definite.";
            case INDEFINITE_DIAGONAL -> {
                IndefiniteDiagonal entry = Objects.requireNonNull(diagnosis.entry());
                yield "The matrix is not positive definite: diagonal entry " + (entry.row() + words.firstRow())
                        + (words.firstRow() == 0 ? ", counting from 0," : "") + " is " + entry.value()
                        + ", so it is indefinite.";
            }
            case NEGATIVE_PIVOT ->
                "The matrix is not positive definite: the pivot of row "
                        + ((long) diagnosis.figure() + words.firstRow())
                        + (words.firstRow() == 0 ? ", counting from 0," : "") + " is negative, so it is indefinite.";
            case NONPOSITIVE_CURVATURE ->
                "The matrix is not positive definite: the method found a direction of negative curvature.";
            case INDEFINITE_PRECONDITIONER ->
                "The preconditioner is not positive definite, which may be because the matrix is not.";
            case BREAKDOWN -> "The matrix may be singular, and b inconsistent.";
        };
    }

    private static String remedy(Remedy remedy, Diagnosis diagnosis, Vocabulary words) {
        return switch (remedy) {
            case RAISE_LIMIT -> "raise " + words.limit();
            case LOOSEN_TOLERANCE ->
                String.format(
                        Locale.ROOT, "loosen the tolerance: %s %.0e can be met", words.rtol(), diagnosis.figure());
            case PLAIN_RULE -> "accept the plain residual with " + words.plainRule();
            case LONGER_RESTART -> "give GMRES a longer " + words.restart();
            case SHORTER_STEP -> "shorten fixedStep";
            case NEGATE -> "negate the system (both A and b)";
            case AUTO_NEGATES -> "let " + words.method() + "auto do that";
            case METHOD_AUTO -> "let " + words.method() + "auto choose";
            case CG, MINRES, GMRES -> "use " + words.method() + remedy.name().toLowerCase(Locale.ROOT);
            case LEAST_SQUARES -> "use " + words.method() + "minres for a least-squares solution";
            case JACOBI -> "try " + words.preconditioner() + "jacobi";
            case ILU, LU, AMG, CHOLESKY ->
                "try a stronger preconditioner, such as " + remedy.name().toLowerCase(Locale.ROOT);
            case GIVE_PRECONDITIONER -> "give the operator its diagonal or a stronger preconditioner";
            case DECLARE_CONSTANTS -> "correct b, or have that part removed with " + words.constantNullSpace();
            case CORRECT_B -> "correct b";
            case COMPLETE_NULL_SPACE -> "correct b, or add the null vectors that are missing to " + words.nullVectors();
            case CHECK_NULL_SPACE -> "check that A and its transpose annihilate the declared null space";
            case CHECK_OPERATOR -> "check your operator";
            case CHECK_PRECONDITIONER -> "check your preconditioner";
            case CHECK_RANGE ->
                "check that the solution and the starting guess are within the range of a double in b's units";
        };
    }

    private static String scientific(double value) {
        return String.format(Locale.ROOT, "%.2e", value);
    }
}
