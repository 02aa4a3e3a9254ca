/** Checks of callers' arguments. Not API. */
@NullMarked
package dev.conjugo.sparse.internal.check;

import org.jspecify.annotations.NullMarked;
