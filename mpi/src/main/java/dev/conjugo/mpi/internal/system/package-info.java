/** Presents a distributed matrix to the core module's solver. Not API. */
@NullMarked
package dev.conjugo.mpi.internal.system;

import org.jspecify.annotations.NullMarked;
