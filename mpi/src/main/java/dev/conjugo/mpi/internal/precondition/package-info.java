/** Preconditioners that span ranks. Not API. */
@NullMarked
package dev.conjugo.mpi.internal.precondition;

import org.jspecify.annotations.NullMarked;
