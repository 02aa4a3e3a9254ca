/** The interface through which an algorithm runs a loop on threads that it does not own. Not API. */
@NullMarked
package dev.conjugo.sparse.internal.executor;

import org.jspecify.annotations.NullMarked;
