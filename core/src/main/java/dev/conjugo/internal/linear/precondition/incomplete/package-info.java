/** Incomplete factorisations, SSOR, and the triangular solves that apply them. Not API. */
@NullMarked
package dev.conjugo.internal.linear.precondition.incomplete;

import org.jspecify.annotations.NullMarked;
