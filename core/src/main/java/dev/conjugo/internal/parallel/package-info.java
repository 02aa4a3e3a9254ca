/** The ForkJoin executor that runs every parallel loop. Not API. */
@NullMarked
package dev.conjugo.internal.parallel;

import org.jspecify.annotations.NullMarked;
