/** What all file readers share: their result, their error, their limits and the assembly of entries. */
@NullMarked
package dev.conjugo.sparse.internal.format;

import org.jspecify.annotations.NullMarked;
