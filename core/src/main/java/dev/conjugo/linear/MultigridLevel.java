package dev.conjugo.linear;

/** One level of a multigrid hierarchy. Conjugo implements this interface, and may add methods to it. */
public interface MultigridLevel {
    /** Returns the unknowns on this level. */
    long rows();

    /** Returns the stored entries of its matrix. */
    long nonzeros();

    /** Returns the name of the layout that its matrix runs on. */
    String layout();
}
