/** Sparse matrices and the ways to build them. Rows and columns count from 0. */
@NullMarked
package dev.conjugo.sparse;

import org.jspecify.annotations.NullMarked;
