package dev.conjugo.internal.eigen;

/**
 * The σ of S = ±K − σM.
 *
 * @param passed the converged eigenvalues that lie below σ on purpose, and so make S indefinite
 */
record Shift(double sigma, int passed) {}
