/** What a preconditioner must say about itself, and the automatic choice that rests on it. Not API. */
@NullMarked
package dev.conjugo.internal.linear.precondition;

import org.jspecify.annotations.NullMarked;
