package dev.conjugo.internal.linear;

/**
 * What the options are called where a message is read.
 *
 * @param method the words before a method's name
 * @param preconditioner the words before a preconditioner's name
 * @param firstRow the number of the first row
 */
public record Vocabulary(
        String method,
        String preconditioner,
        String limit,
        String restart,
        String rtol,
        String plainRule,
        String constantNullSpace,
        String nullVectors,
        int firstRow) {
    /** The builder's. */
    static final Vocabulary JAVA = new Vocabulary(
            "the method ",
            "the preconditioner ",
            "maxIterations",
            "restart",
            "relativeTolerance",
            "equilibrate(false)",
            "constantNullSpace()",
            "nullSpace(vectors)",
            0);
}
