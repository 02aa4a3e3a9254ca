/** Passage between the public matrices and their bare arrays, without a copy. Not API. */
@NullMarked
package dev.conjugo.sparse.internal.bridge;

import org.jspecify.annotations.NullMarked;
