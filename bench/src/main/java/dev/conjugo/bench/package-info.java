/** The entry point of the benchmarks. */
@NullMarked
package dev.conjugo.bench;

import org.jspecify.annotations.NullMarked;
