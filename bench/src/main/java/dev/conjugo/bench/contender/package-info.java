/** Conjugo and its peers behind one interface. */
@NullMarked
package dev.conjugo.bench.contender;

import org.jspecify.annotations.NullMarked;
