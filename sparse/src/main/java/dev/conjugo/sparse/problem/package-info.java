/** Seeded symmetric positive definite problems of any size, for tests and benchmarks. */
@NullMarked
package dev.conjugo.sparse.problem;

import org.jspecify.annotations.NullMarked;
