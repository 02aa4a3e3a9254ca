/** Warming up, interleaving, and summing up times. */
@NullMarked
package dev.conjugo.bench.timing;

import org.jspecify.annotations.NullMarked;
