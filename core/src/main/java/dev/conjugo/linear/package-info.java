/** What a linear solve takes and gives: choices, callbacks and results. */
@NullMarked
package dev.conjugo.linear;

import org.jspecify.annotations.NullMarked;
