/** Sums, products and transposes of sparse matrices, scalar and in blocks. Not API. */
@NullMarked
package dev.conjugo.sparse.internal.algebra;

import org.jspecify.annotations.NullMarked;
