/** Algebraic multigrid by smoothed aggregation. Not API. */
@NullMarked
package dev.conjugo.internal.multigrid;

import org.jspecify.annotations.NullMarked;
