/** An iteration's time as threads and unknowns grow. */
@NullMarked
package dev.conjugo.bench.scaling;

import org.jspecify.annotations.NullMarked;
