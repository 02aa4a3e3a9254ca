/** The support tree of a network. Not API. */
@NullMarked
package dev.conjugo.internal.linear.precondition.support;

import org.jspecify.annotations.NullMarked;
