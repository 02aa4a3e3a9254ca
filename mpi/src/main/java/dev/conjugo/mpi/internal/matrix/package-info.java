/** Matrices whose rows are distributed over ranks. Not API. */
@NullMarked
package dev.conjugo.mpi.internal.matrix;

import org.jspecify.annotations.NullMarked;
