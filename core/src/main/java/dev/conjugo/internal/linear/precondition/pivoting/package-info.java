/** The scaling and the order of rows that put large entries on the diagonal before a factorisation. Not API. */
@NullMarked
package dev.conjugo.internal.linear.precondition.pivoting;

import org.jspecify.annotations.NullMarked;
