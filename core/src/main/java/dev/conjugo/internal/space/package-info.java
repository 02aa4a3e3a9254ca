/** The seam that every method is written against: vectors, operators and reductions, with threads and ranks behind them. */
@NullMarked
package dev.conjugo.internal.space;

import org.jspecify.annotations.NullMarked;
