/** Bare CSR arrays and the algorithms on them. Not API. */
@NullMarked
package dev.conjugo.sparse.internal;

import org.jspecify.annotations.NullMarked;
