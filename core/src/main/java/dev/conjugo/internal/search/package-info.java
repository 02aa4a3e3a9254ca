/** Line searches on q(t) = f(x + t p). Not API. */
@NullMarked
package dev.conjugo.internal.search;

import org.jspecify.annotations.NullMarked;
