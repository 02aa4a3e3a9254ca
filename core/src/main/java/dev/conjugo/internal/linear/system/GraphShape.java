package dev.conjugo.internal.linear.system;

/**
 * The shape of a matrix's graph, as a breadth-first search finds it. Its width tells what a factorisation costs, and its depth
 * how many iterations it takes a one-level method to carry anything across.
 *
 * @param width the most unknowns in a level
 * @param depth the most levels in a component
 */
public record GraphShape(long width, long depth) {}
