/** What the command line needs of this module beyond its API. */
@NullMarked
package dev.conjugo.mpi.internal.bridge;

import org.jspecify.annotations.NullMarked;
