/** Line searches on q(t) = f(x + t p). Not API. */
@NullMarked
package dev.conjugo.internal.minimize.search;

import org.jspecify.annotations.NullMarked;
