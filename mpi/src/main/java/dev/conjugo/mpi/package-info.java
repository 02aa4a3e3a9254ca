/** The linear solvers across processes, over the system's Open MPI. Start with {@link Communicator}. */
@NullMarked
package dev.conjugo.mpi;

import org.jspecify.annotations.NullMarked;
