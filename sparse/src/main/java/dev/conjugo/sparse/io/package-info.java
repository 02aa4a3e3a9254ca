/** Reads and writes matrices and vectors as files. */
@NullMarked
package dev.conjugo.sparse.io;

import org.jspecify.annotations.NullMarked;
