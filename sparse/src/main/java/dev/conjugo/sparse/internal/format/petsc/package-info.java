/** Reads PETSc's binary matrices and vectors. */
@NullMarked
package dev.conjugo.sparse.internal.format.petsc;

import org.jspecify.annotations.NullMarked;
