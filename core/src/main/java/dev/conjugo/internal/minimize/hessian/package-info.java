/** Second derivatives, and the dense and Krylov solves that Newton's methods make with them. Not API. */
@NullMarked
package dev.conjugo.internal.minimize.hessian;

import org.jspecify.annotations.NullMarked;
