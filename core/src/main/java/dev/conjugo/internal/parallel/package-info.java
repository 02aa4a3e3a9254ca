/** The ForkJoin executor, and the vector operations that it shares among threads and ranks. Not API. */
@NullMarked
package dev.conjugo.internal.parallel;

import org.jspecify.annotations.NullMarked;
