/** A linear system as the solver sees it, whether stored, matrix-free or distributed. Not API. */
@NullMarked
package dev.conjugo.internal.linear.system;

import org.jspecify.annotations.NullMarked;
