package dev.conjugo.internal.linear.precondition;

/** The classes of positive definite matrix on which preconditioners cost differently, as a sample of the rows tells. */
public enum MatrixClass {
    /** The rows are distributed over ranks, where no factorisation is complete. */
    DISTRIBUTED,
    /** Few enough rows that a threshold factorisation is cheap, and close to exact. */
    SMALL,
    /** The caller gave the modes of low energy. */
    KNOWN_MODES,
    /** The rows nearly annihilate the constants, as those of diffusion and elasticity do. */
    ELLIPTIC,
    /** The modes of low energy are in doubt. */
    GENERAL;
}
