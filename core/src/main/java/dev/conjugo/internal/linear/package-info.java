/** The one linear solver, which joins a system, a preconditioner, a Krylov method and the stopping rule. Not API. */
@NullMarked
package dev.conjugo.internal.linear;

import org.jspecify.annotations.NullMarked;
