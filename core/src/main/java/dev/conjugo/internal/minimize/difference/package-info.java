/** Derivatives and noise, estimated from the values of a function. Not API. */
@NullMarked
package dev.conjugo.internal.minimize.difference;

import org.jspecify.annotations.NullMarked;
