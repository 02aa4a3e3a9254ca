/** Other programs: building the peers' drivers, running them, and talking to them. */
@NullMarked
package dev.conjugo.bench.process;

import org.jspecify.annotations.NullMarked;
