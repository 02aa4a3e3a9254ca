/** Jacobi, block Jacobi and Chebyshev relaxation. Not API. */
@NullMarked
package dev.conjugo.internal.linear.precondition.relaxation;

import org.jspecify.annotations.NullMarked;
