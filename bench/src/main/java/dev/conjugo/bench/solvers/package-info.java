/** The time to a solution, with every preconditioner, beside PETSc and hypre. */
@NullMarked
package dev.conjugo.bench.solvers;

import org.jspecify.annotations.NullMarked;
