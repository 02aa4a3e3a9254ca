/** Incomplete factorisations and their triangular solves. Not API. */
@NullMarked
package dev.conjugo.internal.factor;

import org.jspecify.annotations.NullMarked;
