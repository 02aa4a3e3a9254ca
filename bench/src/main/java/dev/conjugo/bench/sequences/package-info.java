/** What a simulation gains from refreshing, remembering, and solving several systems at once. */
@NullMarked
package dev.conjugo.bench.sequences;

import org.jspecify.annotations.NullMarked;
