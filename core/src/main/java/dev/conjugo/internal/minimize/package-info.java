/** The one loop of every minimiser, with its options, stopping and result. Not API. */
@NullMarked
package dev.conjugo.internal.minimize;

import org.jspecify.annotations.NullMarked;
