/** The Harwell-Boeing and Rutherford-Boeing formats. */
@NullMarked
package dev.conjugo.sparse.internal.format.boeing;

import org.jspecify.annotations.NullMarked;
