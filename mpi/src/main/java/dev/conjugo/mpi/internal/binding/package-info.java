/** The C interface of MPI, through JNA. Not API. */
@NullMarked
package dev.conjugo.mpi.internal.binding;

import org.jspecify.annotations.NullMarked;
