/** The time of a whole cold process. */
@NullMarked
package dev.conjugo.bench.startup;

import org.jspecify.annotations.NullMarked;
