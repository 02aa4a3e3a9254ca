/** Columns of numbers as plain text or CSV. */
@NullMarked
package dev.conjugo.sparse.internal.format.table;

import org.jspecify.annotations.NullMarked;
