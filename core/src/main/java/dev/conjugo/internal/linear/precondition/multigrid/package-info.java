/** Algebraic multigrid by smoothed aggregation. Not API. */
@NullMarked
package dev.conjugo.internal.linear.precondition.multigrid;

import org.jspecify.annotations.NullMarked;
