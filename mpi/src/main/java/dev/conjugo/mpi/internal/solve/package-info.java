/** A spread matrix behind the seam of the solvers. Not API. */
@NullMarked
package dev.conjugo.mpi.internal.solve;

import org.jspecify.annotations.NullMarked;
