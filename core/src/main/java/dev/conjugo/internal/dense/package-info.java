/** Small dense factorisations. Not API. */
@NullMarked
package dev.conjugo.internal.dense;

import org.jspecify.annotations.NullMarked;
