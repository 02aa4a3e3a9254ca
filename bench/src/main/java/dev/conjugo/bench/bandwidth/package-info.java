/** The bytes that Conjugo must move, and how fast the machine can move bytes. */
@NullMarked
package dev.conjugo.bench.bandwidth;

import org.jspecify.annotations.NullMarked;
