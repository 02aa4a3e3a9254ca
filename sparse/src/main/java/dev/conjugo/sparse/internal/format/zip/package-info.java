/** Reads zip archives from a stream. */
@NullMarked
package dev.conjugo.sparse.internal.format.zip;

import org.jspecify.annotations.NullMarked;
