/** Orderings of the rows and columns of a matrix. Not API. */
@NullMarked
package dev.conjugo.sparse.internal.ordering;

import org.jspecify.annotations.NullMarked;
