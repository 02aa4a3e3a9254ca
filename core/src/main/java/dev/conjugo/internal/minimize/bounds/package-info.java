/** The limits of the variables. Not API. */
@NullMarked
package dev.conjugo.internal.minimize.bounds;

import org.jspecify.annotations.NullMarked;
