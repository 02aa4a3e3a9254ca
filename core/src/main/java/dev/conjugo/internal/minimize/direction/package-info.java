/** Rules for the direction of a minimiser's next step. Not API. */
@NullMarked
package dev.conjugo.internal.minimize.direction;

import org.jspecify.annotations.NullMarked;
