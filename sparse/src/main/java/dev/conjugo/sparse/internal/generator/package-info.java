/** The generated problems, one row at a time, so that any range of rows can be made alone. Not API. */
@NullMarked
package dev.conjugo.sparse.internal.generator;

import org.jspecify.annotations.NullMarked;
