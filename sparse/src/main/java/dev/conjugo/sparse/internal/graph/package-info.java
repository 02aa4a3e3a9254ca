/** Undirected graphs with weights, and the graph of a matrix. */
@NullMarked
package dev.conjugo.sparse.internal.graph;

import org.jspecify.annotations.NullMarked;
