/** Files that appear whole or not at all. */
@NullMarked
package dev.conjugo.sparse.internal.format.output;

import org.jspecify.annotations.NullMarked;
