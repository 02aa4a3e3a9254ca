/** Preconditioners of one level. Not API. */
@NullMarked
package dev.conjugo.internal.precondition;

import org.jspecify.annotations.NullMarked;
