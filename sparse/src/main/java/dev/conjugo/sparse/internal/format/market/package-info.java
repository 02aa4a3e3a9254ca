/** The Matrix Market format. */
@NullMarked
package dev.conjugo.sparse.internal.format.market;

import org.jspecify.annotations.NullMarked;
