/** The extreme eigenpairs of K x = λ M x, by LOBPCG under the preconditioners of the linear solver. */
@NullMarked
package dev.conjugo.internal.eigen;

import org.jspecify.annotations.NullMarked;
