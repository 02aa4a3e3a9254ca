/** Multilevel partitioning of graphs. */
@NullMarked
package dev.conjugo.sparse.internal.partition;

import org.jspecify.annotations.NullMarked;
